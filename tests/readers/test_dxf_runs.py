"""Lines and arcs that follow each other are loaded together, and are read just as they are one by one."""

import ezdxf
import pytest

from fem_torsion.errors import InputError
from fem_torsion.readers import limits
from fem_torsion.readers.formats import read_drawing


def drawn(path, version, apart):
    """A point between two entities ends their run, and is no part of the drawing."""
    document = ezdxf.new(version, setup=["linetypes"])
    document.layers.add("OFF").off()
    looks = [{}, {"layer": "A"}, {"layer": "OFF"}, {"linetype": "DASHED"}, {"extrusion": (0, 0, -1)}]
    for layout in (document.modelspace(), document.layout()):
        for row, attributes in enumerate(looks):
            for n in range(3):
                layout.add_line((n, row, 0), (n + 0.5, row + 0.25, 0), attributes)
                if apart:
                    layout.add_point((0, 0))
                layout.add_arc((n, row, 0), 0.1 + n, 10, 70 * n + 20, dxfattribs=attributes)
                if apart:
                    layout.add_point((0, 0))
    document.saveas(path)
    return read_drawing(str(path))


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_a_run_is_read_as_its_entities_are_alone(tmp_path, version):
    together, apart = (drawn(tmp_path / "a.dxf", version, apart) for apart in (False, True))
    assert together == apart and len(together.strokes) == 18 and len(together.marks) == 6


def test_a_faulty_arc_in_a_run_is_named_by_its_own_handle(tmp_path):
    document = ezdxf.new()
    arcs = [document.modelspace().add_arc((0, 0), radius, 0, 90) for radius in (1, 2, 3.25, 4)]
    document.saveas(tmp_path / "a.dxf")
    (tmp_path / "a.dxf").write_text((tmp_path / "a.dxf").read_text().replace(" 40\n3.25\n", ""))
    with pytest.raises(InputError, match=f"ARC {arcs[2].dxf.handle} "):
        read_drawing(str(tmp_path / "a.dxf"))


def test_every_line_of_a_run_counts_towards_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PIECES", 20)
    document = ezdxf.new()
    for n in range(21):
        document.modelspace().add_line((n, 0), (n, 1))
    document.saveas(tmp_path / "a.dxf")
    with pytest.raises(InputError, match="20"):
        read_drawing(str(tmp_path / "a.dxf"))
