"""A sheet as a DXF file and as an SVG file."""

import cmath
import math
from pathlib import Path

import ezdxf
from ezdxf.enums import TextEntityAlignment

from validation.sheets.drafting import Sheet, extent_of
from validation.sheets.items import Fill, Hatch, Item, Measure, Pen, Words
from validation.sheets.profiles import Loop, centre_of, sides

# Names that say nothing to a reader
_LAYERS = {"outline": "L1", "hatch": "L2", "centre": "L3", "dimensions": "L4", "text": "L5", "frame": "L6"}
_ARROWS = {"filled": "", "open": "OPEN30", "blank": "CLOSEDBLANK", "tick": "OBLIQUE", "dot": "DOT"}


def write(sheet: Sheet, stem: Path) -> Path:
    path = stem.with_suffix("." + sheet.style["format"])
    (_Dxf(sheet).save if path.suffix == ".dxf" else _Svg(sheet).save)(path)
    return path


def as_read(sheet: Sheet, point: complex) -> tuple[float, float]:
    """A point of the sheet in the numbers that its file is read in. Those of an SVG file start at the page's corner."""
    place = sheet.style["scale"] * (point - (extent_of(sheet)[0] if sheet.style["format"] == "svg" else 0))
    return place.real, place.imag


class _Dxf:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.scale = sheet, sheet.style["scale"]
        self.document = ezdxf.new("R2010", units=0)
        self.document.linetypes.add("CHAIN", [2.0, 1.25, -0.25, 0.25, -0.25])
        self.space = self.document.modelspace()

    def save(self, path: Path) -> None:
        for item in self.sheet.items:
            {Pen: self.pen, Fill: self.fill, Words: self.words, Hatch: self.hatch, Measure: self.measure}[type(item)](
                item
            )
        self.document.saveas(path)

    def xy(self, point: complex) -> tuple[float, float]:
        return self.scale * point.real, self.scale * point.imag

    def on(self, layer: str) -> dict:
        return {"layer": _LAYERS[layer] if self.sheet.style["layers"] == "many" else "0"}

    def vertices(self, loop: Loop) -> list[tuple[float, float, float]]:
        return [(*self.xy(point), bulge) for point, bulge in loop]

    def pen(self, pen: Pen) -> None:
        look = self.on(pen.layer) | ({"linetype": "CHAIN"} if pen.dashed else {})
        (start, bulge), (end, _) = pen.loop[:2]
        if len(pen.loop) > 2:
            self.space.add_lwpolyline(self.vertices(pen.loop), "xyb", close=pen.closed, dxfattribs=look)
        elif not bulge:
            self.space.add_line(self.xy(start), self.xy(end), dxfattribs=look)
        else:
            centre = centre_of(start, end, bulge)
            place = self.xy(centre), self.scale * abs(start - centre)
            angles = [math.degrees(cmath.phase(point - centre)) for point in (start, end)][:: 1 if bulge > 0 else -1]
            if pen.closed:
                self.space.add_circle(*place, dxfattribs=look)
            else:
                self.space.add_arc(*place, *angles, dxfattribs=look)

    def fill(self, fill: Fill) -> None:
        if [len(loop) for loop in fill.loops] == [3]:
            self.space.add_solid([self.xy(point) for point, _ in fill.loops[0]], dxfattribs=self.on(fill.layer))
            return
        hatch = self.space.add_hatch(dxfattribs=self.on(fill.layer))
        for loop in fill.loops:
            hatch.paths.add_polyline_path(self.vertices(loop))

    def words(self, words: Words) -> None:
        degrees = math.degrees(cmath.phase(words.turn))
        text = self.space.add_text(
            words.text, height=self.scale * words.height, rotation=degrees, dxfattribs=self.on(words.layer)
        )
        text.set_placement(self.xy(words.middle), align=TextEntityAlignment.MIDDLE_CENTER)

    def hatch(self, item: Hatch) -> None:
        hatch = self.space.add_hatch(dxfattribs=self.on("hatch"))
        hatch.set_pattern_fill("USER", definition=[[item.degrees, (0, 0), (0, self.scale * item.spacing), []]])
        for loop in item.profile.loops:
            hatch.paths.add_polyline_path(self.vertices(loop))

    def measure(self, item: Measure) -> None:
        height, arrow = self.scale * item.height, _ARROWS[item.head if item.kind == "linear" else "filled"]
        style = {
            "dimtxt": height,
            "dimasz": height * (0.4 if arrow == "DOT" else 1),
            "dimblk": arrow,
            "dimdec": 6,
            "dimzin": 8,
        }
        style |= {
            "dimgap": height / 4,
            "dimexe": height / 2,
            "dimexo": height / 4 * (self.sheet.style["extension"] == "clear"),
        }
        common = {"dimstyle": "Standard", "override": style, "dxfattribs": self.on("dimensions")}
        first, second = self.xy(item.first), self.xy(item.second)
        if item.kind == "linear":
            degrees = math.degrees(cmath.phase(item.turn))
            drawn = self.space.add_linear_dim(self.xy(item.base), first, second, angle=degrees, **common)
        else:
            drawn = (self.space.add_radius_dim if item.kind == "radius" else self.space.add_diameter_dim)(
                first, second, **common
            )
        drawn.render()
        if item.exploded:
            for insert in drawn.dimension.explode().query("INSERT"):
                insert.explode()


class _Svg:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.scale = sheet, sheet.style["scale"]
        self.decimals = 4 - round(math.log10(self.scale))

    def save(self, path: Path) -> None:
        low, high = extent_of(self.sheet)
        box = f"{self.xy(complex(low.real, high.imag))} {self.xy((high - low).conjugate())}"
        pen = f'fill="none" stroke="black" stroke-width="{0.25 * self.scale:g}"'
        body = "\n".join(map(self.element, self.sheet.items))
        path.write_text(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}"><g {pen}>\n{body}\n</g></svg>', "utf-8"
        )

    def xy(self, point: complex) -> str:
        return f"{self.scale * point.real:.{self.decimals}f} {-self.scale * point.imag:.{self.decimals}f}"

    def data(self, loop: Loop, closed: bool = True) -> str:
        steps = [f"M {self.xy(loop[0][0])}"]
        for start, end, bulge in sides(loop, closed):
            if bulge:  # in two halves, since the centre of a half circle does not survive rounding
                radius = f"{self.scale * abs(start - centre_of(start, end, bulge)):.{self.decimals}f}"
                middle = (start + end) / 2 - 0.5j * bulge * (end - start)
                steps += [f"A {radius} {radius} 0 0 {int(bulge < 0)} {self.xy(point)}" for point in (middle, end)]
            else:
                steps.append(f"L {self.xy(end)}")
        return " ".join(steps + ["Z"] * closed)

    def element(self, item: Item) -> str:
        match item:
            case Pen():
                dashes = f' stroke-dasharray="{3 * self.scale:g} {self.scale:g}"' if item.dashed else ""
                return f'<path d="{self.data(item.loop, item.closed)}"{dashes}/>'
            case Fill():
                return (
                    f'<path d="{" ".join(map(self.data, item.loops))}" fill="black" stroke="none" fill-rule="evenodd"/>'
                )
            case Words():
                start, degrees = item.middle - 0.5j * item.turn * item.height, math.degrees(cmath.phase(item.turn))
                place = f"translate({self.xy(start)}) rotate({-degrees:g})"
                font = f'font-size="{self.scale * item.height / 0.7:g}" text-anchor="middle" fill="black" stroke="none"'
                return f'<text transform="{place}" {font}>{item.text}</text>'
            case Hatch():
                name, step = f"hatch{id(item)}", f"{self.scale * item.spacing:g}"
                tile = f'width="{step}" height="{step}" patternUnits="userSpaceOnUse"'
                tile += f' patternTransform="rotate({item.degrees})"'
                pattern = f'<defs><pattern id="{name}" {tile}><path d="M 0 0 H {step}"/></pattern></defs>'
                data = " ".join(map(self.data, item.profile.loops))
                return f'{pattern}<path d="{data}" fill="url(#{name})" stroke="none" fill-rule="evenodd"/>'
        raise TypeError(item)
