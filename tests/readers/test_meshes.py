import math

import meshio
import numpy as np
import pytest
from pytest import approx

import fem_torsion as ft
from fem_torsion._common.plane import cross
from fem_torsion._process import gmsh_process
from fem_torsion.errors import InputError
from fem_torsion.readers.formats import read_drawing
from tests.readers import models
from tests.readers.measure import loop_areas, noted

DODECAGON = 3.0  # its area in the unit circle
PARABOLIC = DODECAGON + 12 * 2 / 3 * 2 * math.sin(math.pi / 12) * (1 - math.cos(math.pi / 12))
NODES = "*NODE\n1,0,0\n2,2,0\n3,2,1\n4,0,1\n5,4,0\n6,4,1\n"
MSH = (
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{count}\n1 0 0 0\n2 1 0 0\n{tag} 0 1 0\n$EndNodes\n"
    "$Elements\n1\n1 2 2 1 1 1 2 {tag}\n$EndElements\n"
)
GRIDS = "BEGIN BULK\nGRID,1,,0.,0.,0.\nGRID,2,,4.,0.,0.\nGRID,3,,0.,3.,0.\n"


def triangle_areas(area):
    a, b, c = area.triangles.T
    return cross(b - a, c - a) / 2


def areas_by_layer(drawing):
    return {area.layer: triangle_areas(area).sum() for area in drawing.areas}


@pytest.fixture
def tube(tmp_path):
    def tube(suffix, **settings):
        path = tmp_path / f"tube{suffix}"
        gmsh_process.run(models.write_tube_mesh, path, {f"Mesh.{name}": value for name, value in settings.items()})
        return read_drawing(path)

    return tube


@pytest.mark.parametrize(
    "settings", [{"MshFileVersion": 2.2}, {"MshFileVersion": 4.1}, {"Binary": 1}, {"RecombineAll": 1}]
)
def test_each_physical_group_is_an_area_with_its_triangles(settings, tube, capfd):
    drawing = tube(".msh", **settings)
    assert loop_areas(drawing) == approx([4 * DODECAGON, DODECAGON, DODECAGON])
    filled = {area.layer: triangle_areas(area).sum() for area in drawing.areas}
    assert filled == approx({"CORE": DODECAGON, "SLEEVE": 3 * DODECAGON})
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("suffix", [".msh", ".inp"])
@pytest.mark.parametrize("quadrilaterals", [0, 1])
def test_second_order_edges_are_parabolas(suffix, quadrilaterals, tube):
    drawing = tube(suffix, ElementOrder=2, RecombineAll=quadrilaterals, SecondOrderIncomplete=1)
    assert loop_areas(drawing) == approx([4 * PARABOLIC, PARABOLIC, PARABOLIC])
    assert {area.layer for area in drawing.areas} == {"CORE", "SLEEVE"}


@pytest.mark.parametrize("field_format", [0, 1, 2])
def test_nastran_is_read_in_free_small_and_large_fields(field_format, tube):
    assert loop_areas(tube(".bdf", BdfFieldFormat=field_format)) == approx([12, 3, 3], rel=1e-4)  # fields of 8 letters


@pytest.mark.parametrize(
    "element",
    [
        "CTRIA3,1,7,1,2,3,45.,0.1,,+A\n+A,,,1.5,1.5,1.5",
        "CTRIA3         1       7       1       2       3      12\n                             1.5     1.5     1.5",
        "CTRIA3*                1               7               1               2\n*       3               0.0",
        "CTRIA3\t1\t7\t1\t2\t3\t0.0 $ a comment, with a comma",
    ],
)
def test_nastran_fields_after_the_nodes_are_no_nodes(element, read_content):
    drawing = read_content(".bdf", f"SOL 101\nCEND\n{GRIDS}{element}\nENDDATA\n")
    assert {area.layer: triangle_areas(area).sum() for area in drawing.areas} == {"7": 6}


def test_nastran_numbers_may_be_blank_or_lack_their_e(read_content):
    drawing = read_content(".bdf", "GRID,1\nGRID,2,0,.4+1,,,,246\nGRID,3,,,30.D-1\nCTRIA3,1,,1,2,3\nENDDATA\n")
    assert loop_areas(drawing) == approx([6])


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("ascii", "\r")])
def test_a_msh_file_that_an_editor_saved_again_is_the_same_mesh(encoding, newline, read_content):
    data = MSH.format(count=3, tag=3).replace("\n", newline).encode(encoding)
    assert loop_areas(read_content(".msh", data)) == approx([0.5])


def test_a_mesh_saved_with_its_ungrouped_elements_keeps_its_groups(tube):
    drawing = tube(".msh", SaveAll=1, SaveParametric=1)
    assert areas_by_layer(drawing) == approx({"CORE": DODECAGON, "SLEEVE": 3 * DODECAGON})
    assert noted(drawing, "26 elements of points or lines")


@pytest.mark.parametrize("version", [2.2, 4.0, 4.1])
@pytest.mark.parametrize("settings", [{}, {"Binary": 1}, {"PartitionCreateGhostCells": 1}])
def test_a_partitioned_mesh_is_the_whole_mesh(version, settings, tube):
    settings = settings if version != 4.0 else {}  # gmsh writes that version only as text
    drawing = tube(".msh", NbPartitions=3, MshFileVersion=version, **settings)
    assert areas_by_layer(drawing) == approx({"CORE": DODECAGON, "SLEEVE": 3 * DODECAGON})


@pytest.mark.parametrize("version", [2.2, 4.1])
@pytest.mark.parametrize("ghosts", [0, 1])
def test_the_file_of_one_partition_is_refused(version, ghosts, tmp_path):
    settings = {"NbPartitions": 2, "PartitionSplitMeshFiles": 1, "PartitionCreateGhostCells": ghosts}
    settings = {f"Mesh.{name}": value for name, value in (settings | {"MshFileVersion": version}).items()}
    gmsh_process.run(models.write_tube_mesh, tmp_path / "tube.msh", settings)
    with pytest.raises(InputError, match="only some of the mesh's partitions"):
        read_drawing(sorted(tmp_path.glob("tube_*"))[-1])


def test_nodes_may_have_any_numbers(read_content):
    assert loop_areas(read_content(".msh", MSH.format(count=3, tag=2 * 10**9))) == approx([0.5])


@pytest.mark.parametrize(
    ("element", "area"),
    [
        ("CTRAX6,1,1,1,2,3,4,5,6", 14),
        ("CTRIAX6,1,1,1,4,2,5,3,6", 14),
        ("CTRIA6,1,1,1,2,3,,0", 6),
        ("CPLSTN3,1,1,1,2,3", 6),
    ],
)
def test_each_nastran_triangle_has_its_own_order_of_nodes(element, area, read_content):
    middles = "GRID,4,,2.,-3.\nGRID,5,,2.,1.5\nGRID,6,,0.,1.5\n"  # a parabola of 2/3 x 4 x 3 below the base
    drawing = read_content(".bdf", f"{GRIDS}{middles}{element}\nMAT1,1,210.,,.3\nENDDATA\n")
    assert loop_areas(drawing) == approx([area])
    assert noted(drawing, "did not use MAT1")


@pytest.mark.parametrize(
    "text",
    [
        NODES + "*ELEMENT,TYPE=WARPF2D4\n1,1,2,3,4\n*Orientation, name=a, system=CYLINDRICAL\n0,0,0,0,0,1\n",
        NODES + "*Element, type=CPEG4R,\n elset=a\n1,1,2,\n** comment\n3,4\n*ELEMENT,TYPE=MASS\n9,1\n",
        NODES + '*elem, TY PE = s4r5, els="a, b"\n1, 1, 2, 3, 4,\n*Node Print\nU\n*Amplitude, input=a.txt\n',
        "*NODE, NSET=all,\n1\n2,2.D0\n3,.2d1,1,0,0,0,1\n4,,1\n4,0,1\n*ELEMENT,TYPE=CPS4\n1,1,2,3,4\n",
        "*NODE,SYSTEM=C\n1,1,0\n2,1,90\n3,1,180\n4,1,270\n*ELEMENT,TYPE=CPS4\n1,1,2,3,4\n",
    ],
)
def test_abaqus_input_is_read_however_loosely_it_is_written(text, read_content):
    assert loop_areas(read_content(".inp", text)) == approx([2])


STRIP = "*NODE\n" + "".join(f"{10 * y + x},{x},{y - 1}\n" for x in range(4) for y in (1, 2))
STRIP += "*ELEMENT,TYPE=CPS4\n" + "".join(f"{x + 1},{10 + x},{11 + x},{21 + x},{20 + x}\n" for x in range(3))


@pytest.mark.parametrize(
    "sets",
    [
        "*ELSET,ELSET=STEEL\n1\n*ELSET,ELSET=steel\n2\n",
        "*ELSET,ELSET=web\n1\n*ELSET,ELSET=flange\n2\n*ELSET,ELSET=STEEL\nWEB, flange\n",
        "*ELSET,ELSET=STEEL,GEN\n1,2\n*ELSET,ELSET=watched\n2,3\n*Elset,elset=_Surf-1_S1,internal\n1\n",
        "*Elset,elset=_PickedSet2,internal\n1,2\n*Solid Section,elset=_PickedSet2,material=Steel\n",
        "*End Part\n*Assembly\n*Elset,elset=STEEL,instance=bar-1\n1\n*Elset,elset=STEEL\nbar-1.2\n",
    ],
)
def test_a_set_is_a_layer_with_all_its_elements_whatever_other_sets_they_are_in(sets, tmp_path):
    (tmp_path / "a.inp").write_text(STRIP + sets)
    assert ft.read(tmp_path / "a.inp", layers="STEEL").area == approx(2)
    with pytest.raises(InputError, match=r"(?i)Choose from: .*steel") as refusal:
        ft.read(tmp_path / "a.inp", layers="ALU")
    assert "_" not in str(refusal.value).rpartition("\n")[2]


def instance_of_strip(lines, folder):
    text = f"*Part,name=bar\n{STRIP}*End Part\n*Assembly\n*Instance,name=bar-1,part=bar\n{lines}*End Instance\n"
    (folder / "a.inp").write_text(text)
    return ft.read(folder / "a.inp")


@pytest.mark.parametrize(
    ("lines", "bounds"),
    [
        ("10., 5.\n", [10, 5, 13, 6]),
        ("10, 5, 0\n10, 5, 0, 10, 5, 2, 90\n", [9, 5, 10, 8]),
        ("0, 0, 0\n0, 0, 0, 0, 1, 0, 180\n", [-3, 0, 0, 1]),
    ],
)
def test_an_instance_is_translated_and_then_rotated(lines, bounds, tmp_path):
    assert instance_of_strip(lines, tmp_path).bounds == approx(bounds, abs=1e-12)


@pytest.mark.parametrize("lines", ["1, x\n", "0, 0, 0\n0, 0, 1, 90\n", "0, 0, 0\n1, 1, 1, 1, 1, 1, 90\n", "nan\n"])
def test_a_faulty_position_of_an_instance_is_refused_with_its_line(lines, tmp_path):
    with pytest.raises(InputError, match="line 17: the"):
        instance_of_strip(lines, tmp_path)


def test_of_two_sets_that_have_materials_the_smaller_one_counts(tmp_path):
    (tmp_path / "a.inp").write_text(f"{STRIP}*ELSET,ELSET=tip\n3\n*ELSET,ELSET=all\n1,2,tip\n*ELSET,ELSET=a\n1\n")
    moduli = {"all": ft.Material(E=10, nu=0.3), "tip": ft.Material(E=5, nu=0.3)}
    assert ft.read(tmp_path / "a.inp", materials=moduli).Ixx == approx(2.5 / 12)


def test_vtu_takes_its_groups_from_cell_data_and_may_lie_in_any_plane(tmp_path):
    points = np.array([(0, 5, 0), (4, 5, 0), (0, 5, 3), (4, 5, 3)], dtype=float)
    meshio.Mesh(points, [("triangle", [(0, 1, 2), (1, 2, 3)])], cell_data={"Material": [[1, 2]]}).write(
        tmp_path / "a.vtu"
    )
    drawing = read_drawing(tmp_path / "a.vtu")
    assert {area.layer: triangle_areas(area).sum() for area in drawing.areas} == approx({"1": 6, "2": 6})


def test_a_vtu_file_may_be_in_utf_16(tmp_path, read_content):
    meshio.Mesh([(0.0, 0, 0), (4, 0, 0), (0, 3, 0)], [("triangle", [(0, 1, 2)])]).write(tmp_path / "a.vtu")
    assert loop_areas(read_content(".vtu", (tmp_path / "a.vtu").read_text().encode("utf-16"))) == approx([6])


def test_a_vtu_file_in_pieces_is_refused(tmp_path, read_content):
    meshio.Mesh(np.eye(3), [("triangle", [(0, 1, 2)])]).write(tmp_path / "a.vtu")
    before, piece, after = (tmp_path / "a.vtu").read_text().replace("</Piece>", "<Piece").split("<Piece")
    with pytest.raises(InputError, match="2 pieces"):
        read_content(".vtu", before + f"<Piece{piece}</Piece>" * 2 + after)


def test_abaqus_comments_sets_and_an_assembly_lose_no_element(read_content):
    drawing = read_content(
        ".inp",
        f"*Part, name=bar\n{NODES}*Element, type=WARP2D4\n1,1,2,3,4\n** a comment\n2,2,3,6,5\n"
        "*Elset, elset=all, generate\n1,2\n*Elset, elset=web\n2,\n*End Part\n*Assembly\n*Node\n1,9,9\n",
    )
    assert {area.layer: triangle_areas(area).sum() for area in drawing.areas} == approx({"all": 2, "web": 2})


def hanging(x):
    """A 4 x 1 rectangle, with a node near the middle of the first element's right edge."""
    return f"{NODES}7,{x},0.5\n8,4,0.5\n*ELEMENT,TYPE=CPS4\n1,1,2,3,4\n2,2,5,8,7\n3,7,8,6,3\n"


def test_a_hanging_node_on_its_neighbours_edge_is_a_joint(tmp_path):
    (tmp_path / "a.inp").write_text(hanging(2))
    solution = ft.solve(ft.read(tmp_path / "a.inp"), 1e-4)
    assert (solution.section.holes, solution.J) == (0, approx(0.281 * 4, rel=1e-3))  # Timoshenko's table


def test_a_dart_is_split_along_its_inner_diagonal(read_content):
    drawing = read_content(".inp", "*NODE\n1,4,0\n2,1,1\n3,0,4\n4,0,0\n*ELEMENT,TYPE=CPS4\n1,1,2,3,4\n")
    assert triangle_areas(drawing.areas[0]) == approx([2, 2])


@pytest.mark.parametrize(
    ("suffix", "text", "cause"),
    [
        (".inp", NODES + "*INCLUDE, INPUT=section.inp\n", r"line 8: \*INCLUDE"),
        (".inp", "*Part\n*End Part\n*Part\n", "line 3"),
        (".inp", NODES + "*ELEMENT,TYPE=C3D4\n1,1,2,3,4\n", "type C3D4"),
        (".inp", NODES + "*ELEMENT,TYPE=T2D2\n1,1,2\n", "no triangles"),
        (".inp", NODES + "*ELEMENT,TYPE=CPS3\n1,1,2,3\n2,1,2,4\n", r"overlap at \(1, 0\)"),
        (".inp", NODES + "7,2,0\n8,2,1\n*ELEMENT,TYPE=CPS4\n1,1,2,3,4\n2,7,5,6,8\n", "without sharing their nodes"),
        (".inp", NODES + "*ELEMENT,TYPE=CPS4\n1,1,5,4,3\n", "crosses itself"),
        (".inp", NODES + "*ELEMENT,TYPE=CPS3\n1,1,2,3\n*ELSET,ELSET=a,GENERATE\n1,2000000000\n", "500,000"),
        (".inp", hanging(2.0001), r"hangs just off the edge at \(2, 0.5\)"),
        (".inp", hanging(1.9999), "hangs just off"),
        (".msh", MSH.format(count=2, tag=3), "more nodes or elements than"),
        (".inp", NODES + "*ELEMENT,TYPE=CPS4\n1,1,2,3\n", "line 9: .* 4 nodes"),
        (".inp", NODES + "*ELEMENT,TYPE=CPS3\n1,1,2,9\n", "node 9"),
        (".inp", NODES + "*ELEMENT,TYPE=CPS3\n1,1,2,3\n1,1,3,4\n", "line 10: two elements"),
        (".inp", NODES + "*ELEMENT,TYPE=CPS3\n1,1,2,3\n*ELSET,ELSET=a\nb\n", "line 11: there is no element set b"),
        (".msh", MSH.format(count=10**13, tag=3), "far too large"),
        (".bdf", "BEGIN BULK\n", "cut short"),
        (".bdf", GRIDS + "INCLUDE 'more.bdf'\nENDDATA\n", "includes another file"),
        (".bdf", GRIDS + "GRID,4,7,1.,1.,0.\nCTRIA3,1,1,1,2,4\nENDDATA\n", "local coordinate system"),
        (".bdf", GRIDS + "GRDSET,,7\nCTRIA3,1,1,1,2,3\nENDDATA\n", "line 5: .* local coordinate system"),
        (".bdf", GRIDS + "GRID,3,,9.,9.\nCTRIA3,1,1,1,2,3\nENDDATA\n", "same number"),
        (".bdf", GRIDS + "CTRIA3,1,1,1,2,4\nENDDATA\n", "line 5: .* 3 grid points"),
        (".bdf", GRIDS + "CTRIA3,1,1,1,2,3\n=,*1,=,*1,*1,*1\nENDDATA\n", "line 6: replicated"),
        (".bdf", GRIDS + "CTRIA3,1,1,1,2,3\nCTRIM6,2,1,1,2,3\nENDDATA\n", "line 6: .* type CTRIM6"),
        (".msh", "Point(1) = {0, 0, 0};\n", "does not begin as a gmsh mesh"),
    ],
)
def test_a_mesh_that_could_be_misread_is_refused(suffix, text, cause, read_content):
    with pytest.raises(InputError, match=cause):
        read_content(suffix, text)
