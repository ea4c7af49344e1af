import pytest

from validation.sheets.drafting import sheet_from
from validation.sheets.trial import trial


@pytest.mark.parametrize("seed", range(12))
def test_a_generated_sheet_gives_the_section_that_was_drawn_on_it(seed, tmp_path):
    assert trial(sheet_from(seed), tmp_path) == {}
