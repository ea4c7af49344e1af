import math
from itertools import pairwise

import ezdxf
import pytest
from ezdxf.math import OCS, BSpline, Vec3, fit_points_to_cad_cv
from ezdxf.xclip import XClip
from pytest import approx

from fem_torsion.errors import InputError
from fem_torsion.geometry.curves import Arc
from fem_torsion.readers.formats import read_drawing
from fem_torsion.units import length_ratio
from tests.readers.measure import box_of, curves_of, loop_areas, noted, points_of

PLATE = [(0, 0), (20, 0), (20, 10), (0, 10)]


def square(half):
    return [(-half, -half), (half, -half), (half, half), (-half, half)]


def exactly(expected):
    return approx(expected, rel=1e-12, abs=1e-12)


@pytest.fixture
def document():
    return ezdxf.new(units=4)


@pytest.fixture
def model(document):
    return document.modelspace()


@pytest.fixture
def read(document, tmp_path):
    def read():
        document.saveas(tmp_path / "section.dxf")
        return read_drawing(tmp_path / "section.dxf")

    return read


def bare(entities, version="AC1015"):
    """The least that a drawing program writes: tags separated here by spaces."""
    header = f"0 SECTION 2 HEADER 9 $ACADVER 1 {version} 0 ENDSEC " if version else ""
    return "\n".join(f"{header}0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF".split()) + "\n"


@pytest.mark.parametrize("version", ["R12", "R2000", "R2007", "R2018"])
@pytest.mark.parametrize("form", ["asc", "bin"])
def test_every_version_is_read_as_text_and_as_binary_in_its_code_page(version, form, tmp_path):
    document = ezdxf.new(version)
    document.encoding = "cp1251"
    document.modelspace().add_polyline2d(PLATE, close=True, dxfattribs={"layer": "Сталь"})
    document.saveas(tmp_path / "PLATE.DXF", fmt=form)
    drawing = read_drawing(tmp_path / "PLATE.DXF")
    assert loop_areas(drawing) == exactly([200])
    assert drawing.strokes[0].layer == "Сталь"


@pytest.mark.parametrize(("code", "units"), [(0, None), (1, "in"), (4, "mm"), (6, "m")])
def test_the_declared_unit_is_reported_and_the_numbers_stay(code, units, document, model, read):
    document.units = code
    model.add_lwpolyline(PLATE, close=True)
    drawing = read()
    assert (drawing.units, box_of(drawing)) == (units, [0, 0, 20, 10])


def test_a_file_without_a_header_declares_no_unit(read_content):
    assert read_content(".dxf", bare("0 CIRCLE 10 0 20 0 40 1", version="")).units is None


@pytest.mark.parametrize("bulge", [1, -1])
def test_a_bulge_adds_or_removes_a_half_disc(bulge, model, read):
    model.add_lwpolyline([(0, 0, 0), (20, 0, bulge), (20, 10, 0), (0, 10, 0)], "xyb", close=True)
    assert loop_areas(read()) == exactly([200 + bulge * math.pi * 25 / 2])


def test_an_arc_extruded_downward_is_mirrored(model, read):
    model.add_arc((5, 0), 2, 270, 90, dxfattribs={"extrusion": (0, 0, -1)})
    assert box_of(read()) == exactly([-7, -2, -5, 2])


def test_an_ellipse_extruded_downward_runs_the_other_way_about_the_same_centre(model, read):
    model.add_ellipse((5, 0), (4, 0), 0.5, 0, math.pi, dxfattribs={"extrusion": (0, 0, -1)})
    assert box_of(read()) == exactly([1, -2, 9, 0])


@pytest.mark.parametrize("turn", [6.283185, 6.2832, math.tau])
def test_an_ellipse_stays_whole_however_its_turn_is_rounded(turn, model, read):
    model.add_ellipse((1, 2), (3, 4), 0.4, 0, turn)
    assert loop_areas(read()) == exactly([math.pi * 5 * 2])


def test_a_weighted_spline_is_an_exact_circle(model, read):
    corners = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    model.add_rational_spline(corners, [1, 0.5**0.5] * 4 + [1], 2, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4])
    assert abs(points_of(read())) == exactly(1)


@pytest.mark.parametrize("tangents", [None, [(0, 1, 0), (1, 0, 0)]])
def test_a_spline_through_fit_points_is_the_one_that_ezdxf_finds(tangents, model, read):
    fit_points = [(0, 0), (2, 3), (6, 4), (9, 1), (12, 2)]
    spline = model.add_spline(fit_points)
    if tangents:
        spline.dxf.start_tangent, spline.dxf.end_tangent = tangents
    other = fit_points_to_cad_cv(fit_points, tangents)
    knots = sorted(set(other.knots()))
    expected = [complex(*other.point((a + b) / 2).vec2) for a, b in pairwise(knots)]
    drawing = read()
    assert abs(points_of(drawing)[:, None] - expected).min(axis=0) == approx(0, abs=1e-9)
    assert noted(drawing, "fit points")


def test_a_closed_spline_through_fit_points_is_smooth_at_its_start(model, read):
    model.add_spline(square(1)).closed = True
    # Each side of the periodic cubic is a Bézier with handles of 1/2 along the diagonals: it adds 21/40 to the area.
    assert loop_areas(read()) == exactly([4 + 4 * 21 / 40])


def test_an_unclamped_spline_is_the_one_that_ezdxf_evaluates(model, read):
    spline = model.add_spline()
    spline.set_closed(Vec3.list(square(3)))
    other = BSpline(spline.control_points, 4, spline.knots)
    assert abs(points_of(read()) - complex(*other.point(other.knots()[3]).vec2)).min() == approx(0, abs=1e-12)


def test_the_frame_of_a_spline_fitted_polyline_is_not_drawn(model, read):
    polyline = model.add_polyline2d(PLATE, close=True)
    polyline.append_vertex((99, 99), dxfattribs={"flags": 16})
    assert loop_areas(read()) == exactly([200])


def test_nested_blocks_are_mirrored_stretched_and_turned(document, model, read):
    document.blocks.new("HOLE", base_point=(1, 0)).add_circle((2, 0), 1)
    document.blocks.new("PAIR").add_blockref("HOLE", (0, 0), dxfattribs={"rotation": 90})
    model.add_blockref("PAIR", (10, 0), dxfattribs={"xscale": -3, "yscale": 2})
    drawing = read()
    assert loop_areas(drawing) == exactly([6 * math.pi])
    assert box_of(drawing) == exactly([7, 0, 13, 4])


def test_an_arrayed_block_appears_in_every_row_and_column(document, model, read):
    document.blocks.new("HOLE").add_circle((0, 0), 1)
    model.add_blockref("HOLE", (0, 0)).grid(size=(2, 3), spacing=(5, 4))
    drawing = read()
    assert loop_areas(drawing) == exactly([math.pi] * 6)
    assert box_of(drawing) == exactly([-1, -1, 9, 6])


def test_only_layer_0_in_a_block_takes_the_layer_of_its_insert(document, model, read):
    block = document.blocks.new("BAR")
    block.add_circle((0, 0), 2)
    block.add_circle((0, 0), 1, dxfattribs={"layer": "CORE"})
    model.add_blockref("BAR", (0, 0), dxfattribs={"layer": "SLEEVE"})
    assert [stroke.layer for stroke in read().strokes] == ["SLEEVE", "CORE"]


@pytest.mark.parametrize(("hide", "areas"), [("freeze", [200]), ("off", [200, math.pi])])
def test_a_frozen_insert_hides_all_and_one_switched_off_only_its_own_layer(hide, areas, document, model, read):
    getattr(document.layers.add("OLD"), hide)()
    block = document.blocks.new("BAR")
    block.add_circle((0, 0), 2)
    block.add_circle((0, 0), 1, dxfattribs={"layer": "CORE"})
    model.add_blockref("BAR", (5, 5), dxfattribs={"layer": "old"})
    model.add_lwpolyline(PLATE, close=True)
    drawing = read()
    assert loop_areas(drawing) == exactly(areas)
    assert noted(drawing, "1 entity on layer OLD: frozen")


def test_paper_space_and_invisible_entities_are_not_material_but_defpoints_is(document, model, read):
    model.add_lwpolyline(PLATE, close=True, dxfattribs={"layer": "DEFPOINTS"})
    model.add_circle((5, 5), 1, dxfattribs={"invisible": 1})
    document.paperspace().add_circle((5, 5), 2)
    assert loop_areas(read()) == exactly([200])


def test_a_section_in_paper_space_alone_is_refused_with_that_cause(document, read):
    document.paperspace().add_circle((5, 5), 2)
    with pytest.raises(InputError, match="paper space"):
        read()


def test_text_dimensions_and_leaders_become_labels(model, read):
    model.add_lwpolyline(PLATE, close=True)
    model.add_text("A", dxfattribs={"insert": (1, 2)})
    model.add_mtext("B", dxfattribs={"insert": (3, 4)})
    model.add_linear_dim(base=(20, -5), p1=(0, 0), p2=(20, 0)).render()
    model.add_leader([(0, 0), (30, 30)])
    model.add_multileader_mtext().quick_leader("C", ezdxf.math.Vec2(0, 0), ezdxf.math.Vec2(40, 40))
    drawing = read()
    assert loop_areas(drawing) == exactly([200])
    assert [text.words for text in drawing.texts] == ["A", "B", "", "", ""]
    assert [text.point for text in drawing.texts[:4]] == approx([1 + 2j, 3 + 4j, -5j, 30 + 30j], abs=2)


@pytest.mark.parametrize(
    "look", [{"linetype": "CENTER2"}, {"linetype": "Strichpunkt"}, {"layer": "BEHIND"}, {"layer": "Centre lines"}]
)
def test_centre_lines_and_dashed_outlines_are_left_out_with_a_note(look, document, model, read):
    document.linetypes.add("Strichpunkt", [1.0, 0.7, -0.3])
    document.layers.add("BEHIND", linetype="HIDDEN")
    model.add_lwpolyline(PLATE, close=True)
    model.add_line((-5, 5), (25, 5), dxfattribs=look)
    model.add_circle((5, 5), 2, dxfattribs=look)
    drawing = read()
    assert loop_areas(drawing) == exactly([200])
    assert noted(drawing, "left out 2 entities") and noted(drawing, "1 closed outline")


def test_a_layer_named_centre_hole_is_not_taken_for_centre_lines(model, read):
    model.add_lwpolyline(PLATE, close=True)
    model.add_circle((5, 5), 1, dxfattribs={"layer": "CENTER_HOLE"})
    assert loop_areas(read()) == exactly([200, math.pi])


def test_dashed_lines_are_the_section_where_there_is_nothing_else(model, read):
    model.add_lwpolyline(PLATE, close=True, dxfattribs={"linetype": "DASHED"})
    drawing = read()
    assert loop_areas(drawing) == exactly([200])
    assert noted(drawing, "nothing else")


@pytest.mark.parametrize(("style", "areas"), [(0, [64, 36, 4]), (1, [64, 36]), (2, [64])])
def test_the_hatch_style_decides_how_many_islands_count(style, areas, model, read):
    hatch = model.add_hatch(dxfattribs={"hatch_style": style})
    hatch.dxf.hatch_style = style
    for half in (1, 4, 3):
        hatch.paths.add_polyline_path(square(half))
    hatch.paths.add_polyline_path(square(0.1), flags=ezdxf.const.BOUNDARY_PATH_TEXTBOX)
    assert loop_areas(read()) == exactly(areas)


def test_a_clockwise_arc_edge_is_stored_by_the_negatives_of_its_angles(read_content):
    edges = "72 1 10 0 20 0 11 0 21 2  72 2 10 0 20 0 40 2 50 270 51 360 73 0  72 1 10 2 20 0 11 0 21 0"
    drawing = read_content(".dxf", bare(f"0 HATCH 8 0 2 SOLID 70 1 71 0 91 1 92 1 93 3 {edges} 97 0 75 0 76 1 98 0"))
    assert loop_areas(drawing) == exactly([math.pi])
    assert box_of(drawing) == exactly([0, 0, 2, 2])


def test_an_elliptical_edge_is_bounded_by_true_angles(model, read):
    edges = model.add_hatch().paths.add_edge_path()
    edges.add_ellipse((0, 0), (2, 0), 0.5, 0, 45)
    edges.add_line((0.8**0.5, 0.8**0.5), (0, 0))
    edges.add_line((0, 0), (2, 0))
    assert loop_areas(read()) == exactly([math.atan(2)])


def test_mpolygons_solids_faces_and_meshes_are_filled(model, read):
    model.add_mpolygon().paths.add_polyline_path(square(5))
    model.add_solid([(0, 0), (4, 0), (0, 2), (4, 2)])
    model.add_3dface([(0, 0, 0), (3, 0, 0), (3, 2, 0), (0, 2, 0)])
    model.add_polyface().append_face([(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0)])
    with model.add_mesh().edit_data() as mesh:
        mesh.add_face([(0, 0, 0), (2, 0, 0), (2, 2, 0)])
    drawing = read()
    assert loop_areas(drawing) == exactly([100, 8, 6, 4, 2])
    assert not drawing.strokes


def test_a_lone_solid_triangle_is_an_arrowhead_but_two_with_a_common_side_are_material(model, read):
    model.add_solid([(0, 0), (4, 0), (4, 2)])
    model.add_solid([(0, 0), (4, 2), (0, 2)])
    model.add_solid([(9, 0), (10, 0.2), (10, -0.2)])
    drawing = read()
    assert loop_areas(drawing) == exactly([4, 4])
    assert noted(drawing, "arrowheads")


def test_a_closed_multiline_gives_both_faces_of_its_wall(model, read):
    model.add_mline(square(5), close=True, dxfattribs={"scale_factor": 2, "justification": 1})
    assert loop_areas(read()) == exactly([144, 64])


def test_a_polyline_hands_on_its_width_and_one_that_varies_is_refused(model, read):
    outline = model.add_lwpolyline(PLATE, close=True, dxfattribs={"const_width": 2})
    assert [stroke.width for stroke in read().strokes] == [2]
    outline[0] = (*PLATE[0], 1, 2, 0)
    with pytest.raises(InputError, match="width of 2 in places"):
        read()


@pytest.mark.parametrize("normal", [(0, 1, 0), (-1, 0, 0), (1, 2, 3), (0.01, 0, 1)])
def test_a_section_in_any_plane_keeps_its_shape(normal, model, read):
    ocs = OCS(Vec3(normal).normalize())
    model.add_polyline3d([ocs.to_wcs((x, y, 7)) for x, y in PLATE], close=True)
    model.add_circle((5, 5, 7), 2, dxfattribs={"extrusion": ocs.uz})
    drawing = read()
    assert loop_areas(drawing) == exactly([200, 4 * math.pi])
    assert all(curve.is_circular for curve in curves_of(drawing) if isinstance(curve, Arc))
    assert noted(drawing, "not parallel to the xy plane")


def test_a_raised_section_keeps_its_own_x_and_y(model, read):
    model.add_lwpolyline(PLATE, close=True, dxfattribs={"elevation": 30})
    model.add_line((1, 1, 30), (2, 2, 30 + 1e-9))
    drawing = read()
    assert (box_of(drawing), drawing.notes) == (exactly([0, 0, 20, 10]), ())


def test_geometry_in_two_planes_is_refused(model, read):
    model.add_lwpolyline(PLATE, close=True)
    model.add_circle((5, 5, 3), 2)
    with pytest.raises(InputError, match="not in one plane"):
        read()


def test_a_damaged_region_is_refused_with_its_handle_and_layer(model, read):
    model.add_lwpolyline(PLATE, close=True)
    region = model.add_region(dxfattribs={"layer": "WEB"})
    region.sab = b"ACIS BinaryFile"
    with pytest.raises(InputError, match=rf"REGION {region.dxf.handle} on layer WEB: .*ACIS.*\nExplode"):
        read()


def test_external_missing_and_clipped_blocks_are_refused(document, model, read):
    document.add_xref_def("other.dxf", "OTHER")
    document.blocks.new("BAR").add_circle((0, 0), 2)
    insert = model.add_blockref("BAR", (0, 0))
    XClip(insert).set_block_clipping_path([(0, 0), (1, 1)])
    for name, cause in [("BAR", "clipped"), ("OTHER", "another file"), ("LOST", "not defined")]:
        insert.dxf.name = name
        with pytest.raises(InputError, match=cause):
            read()


@pytest.mark.parametrize("kind", ["ACAD_PROXY_ENTITY", "AEC_WALL"])
def test_an_entity_of_an_unknown_kind_is_noted(kind, read_content):
    drawing = read_content(".dxf", bare(f"0 CIRCLE 10 0 20 0 40 1  0 {kind} 5 A1 100 AcDbEntity 8 WALL 100 Other 90 1"))
    assert drawing.notes == (f"left out 1 entity on layer WALL: {kind} cannot be read.",)


@pytest.mark.parametrize("version", ["", "AC1009", "AC1015"])
@pytest.mark.parametrize("markers", ["8 WEB", "100 AcDbEntity 8 WEB", "100 AcDbEntity 8 WEB 100 AcDbPolyline"])
def test_a_polyline_keeps_its_flags_without_subclass_markers_and_under_any_header(version, markers, read_content):
    drawing = read_content(".dxf", bare(f"0 LWPOLYLINE {markers} 90 3 70 1 10 0 20 0 10 4 20 0 10 0 20 3", version))
    assert (loop_areas(drawing), drawing.strokes[0].layer) == (exactly([6]), "WEB")


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text.replace("1.5", "1,5"),
        lambda text: text.replace("\n", " \r\n"),
        lambda text: text.encode("utf-16"),
        lambda text: "\ufeff\n" + text,
        lambda text: text.removesuffix("0\nEOF\n"),
        lambda text: text.replace("0\nENDSEC\n0\nEOF", "0\nEOF"),
        lambda text: text.replace("20\n0", "0\nENDSEC\n999\nremark\n20\n0"),
        lambda text: text.replace("62\n1", "62\n1.0") + "\x1a",
    ],
)
def test_the_harmless_faults_of_exporters_change_nothing(spoil, read_content):
    text = spoil(bare("0 CIRCLE 62 1 10 0 20 0 40 1.5"))
    assert loop_areas(read_content(".dxf", text)) == exactly([math.pi * 2.25])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (bare("0 CIRCLE 10 0 20 0 40 2").removesuffix("0\nENDSEC\n0\nEOF\n"), "cut short"),
        (bare("0 CIRCLE 10 0 20 0 40 2x5", ""), "line 12: '2x5' is not a number"),
        (bare("0 CIRCLE 5 2F 10 0 20 0 40 nan"), "CIRCLE 2F on layer 0"),
        (bare("0 CIRCLE 10 0 40 1 20 5"), "do not follow each other"),
        (bare("0 CIRCLE 10 0 20 5"), "no radius"),
        (bare("0 CIRCLE 40 1 10 5"), "has no y"),
        (bare("0 CIRCLE 62 red 10 0 20 0 40 2", ""), "line 6: what starts here has a value that cannot be read"),
        (bare("0 CIRCLE 10 0 twenty 5", ""), "line 9: 'twenty' is no group code"),
        (bare("0 LINE 10 0 20 0 11 1e300 21 0"), "1e\\+300"),
        (bare("0 LWPOLYLINE 90 2 10 0 20 0 42 nan 10 1 20 0"), "nan"),
        (bare("0 SPLINE 71 2 40 0 40 0 40 1 40 1 10 0 20 0 10 1 20 1 10 2 20 0"), "4 knots"),
    ],
)
def test_damage_that_could_change_the_section_is_refused(text, cause, read_content):
    with pytest.raises(InputError, match=cause):
        read_content(".dxf", text)


@pytest.mark.parametrize(("defined", "inserted"), [("Bore", "BORE"), ("Bore", r"B\U+006Fre"), ("Öse", r"\U+00D6se")])
def test_a_block_is_found_however_its_name_is_spelt(defined, inserted, read_content):
    blocks = f"0 BLOCK 2 {defined} 0 CIRCLE 10 0 20 0 40 2 0 ENDBLK 0 BLOCK 2 Outer 0 INSERT 2 {inserted} 0 ENDBLK"
    text = "\n".join(f"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC ".split(" ")) + bare("0 INSERT 2 outer 10 0 20 0", "")
    assert loop_areas(read_content(".dxf", text.encode("cp1252"))) == exactly([4 * math.pi])


def test_a_block_that_contains_itself_is_refused(document, model, read):
    document.blocks.new("A").add_blockref("B", (0, 0))
    document.blocks.new("B").add_blockref("A", (0, 0))
    model.add_blockref("A", (0, 0))
    with pytest.raises(InputError, match="contains itself"):
        read()


@pytest.mark.parametrize(("levels", "rows", "cause"), [(1, 30_000, "500,000"), (30, 2, "500,000"), (70, 1, "nested")])
def test_blocks_past_the_limits_are_refused_before_they_are_expanded(levels, rows, cause, document, model, read):
    document.blocks.new("0").add_circle((0, 0), 1)
    for level in range(levels):
        document.blocks.new(f"{level + 1}").add_blockref(f"{level}", (0, 0)).grid((rows, rows), (3, 3))
    model.add_blockref(f"{levels}", (0, 0))
    with pytest.raises(InputError, match=cause):
        read()


def test_an_arc_that_stops_a_hair_short_of_a_circle_keeps_its_slit(document, tmp_path):
    document.modelspace().add_arc((0, 0), 50, math.degrees(2e-7), 360)
    document.saveas(tmp_path / "slit.dxf")
    arcs = curves_of(read_drawing(tmp_path / "slit.dxf"))
    assert abs(arcs[0].start - arcs[-1].end) == approx(1e-5)


@pytest.mark.parametrize("code", range(1, 25))
def test_every_code_of_a_unit_has_its_length(code, document, model, read):
    inch, survey_foot = 0.0254, 1200 / 3937
    metres = [inch, 12 * inch, 63360 * inch, 1e-3, 1e-2, 1, 1e3, 1e-6 * inch, 1e-3 * inch, 36 * inch, 1e-10, 1e-9, 1e-6]
    metres += [0.1, 10, 100, 1e9, 1.495979e11, 9.46073e15, 3.085678e16]
    metres += [survey_foot, survey_foot / 12, 3 * survey_foot, 5280 * survey_foot]
    document.header["$INSUNITS"] = code
    model.add_circle((0, 0), 1)
    assert length_ratio(read().units, "m") == approx(metres[code - 1], rel=3e-6)


@pytest.mark.parametrize("before", ["  0\nTABLE\n  2\nSTYLE", "  0\nCIRCLE"])
def test_a_stray_end_of_a_section_loses_nothing(before, document, model, read, read_content, tmp_path):
    model.add_lwpolyline(PLATE, close=True)
    model.add_circle((5, 5), 1)
    read()
    text = (tmp_path / "section.dxf").read_text()
    assert before in text
    assert loop_areas(read_content(".dxf", text.replace(before, "  0\nENDSEC\n" + before))) == exactly([200, math.pi])


def test_entities_that_follow_no_section_of_entities_are_refused(read_content):
    with pytest.raises(InputError, match="outside every section"):
        read_content(".dxf", bare("0 CIRCLE 10 0 20 0 40 1").replace("0\nSECTION\n2\nENTITIES\n", ""))


def test_the_dashed_middle_line_of_a_multiline_is_a_centre_line(document, model, read):
    style = document.mline_styles.new("WALL")
    for offset, linetype in [(1, "BYLAYER"), (0, "CENTER"), (-1, "BYLAYER")]:
        style.elements.append(offset, linetype=linetype)
    model.add_mline(square(5), close=True, dxfattribs={"style_name": "WALL", "justification": 1})
    assert loop_areas(read()) == exactly([144, 64])


@pytest.mark.parametrize(
    ("text", "factor", "stated"),
    [
        ("<>", 1, 20),
        ("<> typ.", 2, 40),
        ("<>", -2, 20),
        ("%%c35,5 H7", 2, 35.5),
        (r"\A1;1 1/2", 1, 1.5),
        ("L", 1, None),
    ],
)
def test_a_dimension_states_its_typed_number_or_a_multiple_of_what_is_drawn(text, factor, stated, model, read):
    model.add_lwpolyline(PLATE, close=True)
    model.add_linear_dim((0, -5), (0, 0), (20, 10), text=text, override={"dimlfac": factor}).render()
    (dimension,) = read().dimensions
    assert (dimension.points, dimension.drawn, dimension.stated) == ((0, 20 + 10j), 20, stated)


def test_a_dimension_in_a_scaled_block_states_the_length_in_the_block(document, model, read):
    block = document.blocks.new("VIEW")
    block.add_circle((0, 0), 5)
    block.add_diameter_dim((0, 0), radius=5, angle=30, override={"dimlfac": 1}).render()
    model.add_blockref("VIEW", (7, 0), dxfattribs={"xscale": 2, "yscale": 2})
    (dimension,) = read().dimensions
    assert (dimension.drawn, dimension.stated) == approx((20, 10))


def test_a_caption_on_a_layer_that_is_off_is_kept_as_not_shown(document, model, read):
    document.layers.add("NOTES").off()
    model.add_lwpolyline(PLATE, close=True)
    model.add_text("SECTION A-A", dxfattribs={"layer": "NOTES"})
    assert [(text.words, text.shown) for text in read().texts] == [("SECTION A-A", False)]


def test_a_polyline_that_tapers_to_a_point_is_an_arrow(model, read):
    model.add_lwpolyline(PLATE, close=True)
    model.add_lwpolyline([(20, 5, 0, 1), (23, 5, 0, 0), (30, 5, 0, 0)], "xyse")
    drawing = read()
    assert (len(drawing.strokes), [mark.role for mark in drawing.marks]) == (1, ["dimension"])
