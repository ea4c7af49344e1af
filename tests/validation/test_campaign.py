import pytest

from validation.campaign import trial


@pytest.mark.parametrize("seed", [*range(1, 8), *range(9, 13), *range(16, 21), *range(29, 34)])
def test_a_random_section_keeps_within_its_margins_wherever_it_lies(seed):
    outcome = trial(seed)
    assert (outcome.fault, outcome.converged) == ("", True)


def test_a_neck_whose_two_stresses_a_submodel_would_shift_alike_keeps_within_its_margin():
    assert trial(309).shares["Wt"] < 1
