"""The cargo plan to scale. Heights are stretched, as on a ship's own plans, to make room for labels."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.figures import PAGE_WIDTH_MM, Drawing, Label, Outline, Shape, rectangle
from reportgen.calc.printing import Printer
from reportgen.kinds.cargoflow.method.condition import Condition, LoadedSpace
from reportgen.kinds.cargoflow.method.voyage import Voyage
from reportgen.kinds.common import cargo_plan
from reportgen.kinds.common.cargo_plan import Bay, CargoKey, Layer
from reportgen.text import Text, Words, plain, same

_LEFT, _RIGHT = 9.0, PAGE_WIDTH_MM - 0.5
_RULER_MM, _TICK_MM = 10.0, 1.2
_NAME_MM, _LETTER_MM = 6.0, 1.75
_LEAST_HULL_MM, _MOST_HULL_MM = 52.0, 150.0
_BALLAST = Text("Балласт в дифферентной цистерне: {mass}", "Ballast in the trimming tank: {mass}")


class _Frame(Struct, frozen=True):
    """The part of the ship that is drawn, in metres, and where it lies on the page."""

    aft: float
    fore: float
    top: float
    keel_mm: float
    height_mm: float

    def x(self, metres: float) -> float:
        return _LEFT + (metres - self.aft) / (self.fore - self.aft) * (_RIGHT - _LEFT)

    def z(self, metres: float) -> float:
        return self.keel_mm + metres / self.top * self.height_mm


def plan_drawing(title: Words, voyage: Voyage, condition: Condition, printer: Printer) -> Drawing:
    """Draws the ship's profile with its cargo. The `printer` rounds each mass as the tables do."""
    given, spaces, ballast = voyage.inputs.given, voyage.inputs.spaces, condition.weights.ballast
    names = {cargo.number: cargo.name for cargo in voyage.cargoes}
    key = CargoKey(names, named=True)
    entries = key.entries({cargo.number for cargo in condition.weights.lots})
    if ballast:
        entries.append(("black", _BALLAST.fill(mass=ballast)))
    frame = _frame(voyage, cargo_plan.LEGEND_LINE_MM * len(entries) + _RULER_MM + _NAME_MM)
    if not _names_fit(frame, key, condition, printer):
        key = CargoKey(names)
    frame = _with_room_for_labels(frame, key, condition, printer)
    deck, half = frame.z(frame.top), given["length"].value / 2
    sternpost = frame.x(min(-half, *(space.x.value - space.length.value / 2 for space in spaces)))
    forefoot = frame.x(max(half, *(space.x.value + space.length.value / 2 for space in spaces)))
    bays = [_bay(frame, loaded, printer) for loaded in condition.spaces]
    shapes = [
        *cargo_plan.hull(_LEFT, max(sternpost, _LEFT + 1), forefoot, frame.keel_mm, deck),
        *key.spaces(bays),
        *_space_names(condition.spaces, bays, frame),
        *_rulers(frame),
        *cargo_plan.legend(entries),
    ]
    if ballast:
        x, z = frame.x(given["ballast_x"].value), frame.z(min(given["ballast_z"].value, frame.top))
        shapes.append(rectangle(x - 2, z - 2, x + 2, z + 2, "black"))
    return Drawing(title, deck + cargo_plan.HEADING_MM, shapes)


def _frame(voyage: Voyage, keel_mm: float) -> _Frame:
    """The frame at its least height.

    Sheer and hatch coamings add to a space's height, and are not drawn: the top is the deck amidships,
    unless the middle of some space lies above it.
    """
    given, spaces = voyage.inputs.given, voyage.inputs.spaces
    ends = (abs(space.x.value) + space.length.value / 2 for space in spaces)
    reach = max(given["length_overall"].value / 2, abs(given["ballast_x"].value), *ends)
    depth, highest = given["depth"].value, max(space.floor.value + space.height.value for space in spaces)
    top = depth if all(space.floor.value + space.height.value / 2 < depth for space in spaces) else highest
    return _Frame(-reach, reach, top, keel_mm, _LEAST_HULL_MM)


def _names_fit(frame: _Frame, key: CargoKey, condition: Condition, printer: Printer) -> bool:
    """Whether each space holds one cargo and has room for its name. If not, all layers bear numbers."""
    bays = [_bay(frame, loaded, printer) for loaded in condition.spaces]
    return all(
        len(bay.layers) == 1 and key.name_lines(layer.cargo, bay.right - bay.left)
        for bay in bays
        for layer in bay.layers
    )


def _with_room_for_labels(frame: _Frame, key: CargoKey, condition: Condition, printer: Printer) -> _Frame:
    stretch = 1.0
    for loaded in condition.spaces:
        bay = _bay(frame, loaded, printer)
        lines = sum(len(key.label_lines(layer, bay.right - bay.left)) for layer in bay.layers)
        stretch = max(stretch, cargo_plan.least_bay_height(lines) / (bay.top - bay.bottom))
    return replace(frame, height_mm=min(frame.height_mm * stretch, _MOST_HULL_MM))


def _bay(frame: _Frame, loaded: LoadedSpace, printer: Printer) -> Bay:
    space = loaded.space
    x, half, floor, height = space.x.value, space.length.value / 2, space.floor.value, space.height.value
    layers = [
        Layer(stack.cargo.number, printer.number(stack.load.mass).value, stack.height.value / height)
        for stack in loaded.stacks
    ]
    top = min(floor + height, frame.top)
    return Bay(frame.x(x - half), frame.z(floor), frame.x(x + half), frame.z(top), layers)


def _space_names(spaces: Sequence[LoadedSpace], bays: Sequence[Bay], frame: _Frame) -> Iterator[Label]:
    """Names each hold's lowest space under the keel, and its highest space above the deck."""
    for number in dict.fromkeys(loaded.space.number for loaded in spaces):
        tiers = [(loaded.space, bay) for loaded, bay in zip(spaces, bays, strict=True)]
        upwards = sorted((tier for tier in tiers if tier[0].number == number), key=lambda tier: tier[1].top)
        places = [(upwards[0], frame.keel_mm - _NAME_MM / 2)]
        if len(upwards) > 1:
            places.append((upwards[-1], frame.z(frame.top) + _NAME_MM / 2))
        for (space, bay), level in places:
            fits = bay.right - bay.left >= _LETTER_MM * len(plain(space.title, "ru"))
            name = space.title if fits else same("{number}").fill(number=number)
            yield Label(name, ((bay.left + bay.right) / 2, level), size_pt=10)


def _rulers(frame: _Frame) -> Iterator[Shape]:
    level, edge = frame.keel_mm - _NAME_MM, _LEFT - 2
    yield Outline([(_LEFT, level), (_RIGHT, level)], closed=False)
    yield Outline([(edge, frame.keel_mm), (edge, frame.z(frame.top))], closed=False)
    yield Label(Text("$X$, м", "$X$, m"), (_RIGHT, level - 7), "right", size_pt=9)
    yield Label(
        Text("$Z$, м", "$Z$, m"), (0, frame.z(frame.top) + cargo_plan.HEADING_MM / 2), "left", size_pt=9
    )
    for metres in _marks(frame.aft, frame.fore, 12):
        x = frame.x(metres)
        yield Outline([(x, level), (x, level - _TICK_MM)], closed=False)
        yield Label(same("{at}").fill(at=metres), (x, level - 3.2), size_pt=9)
    for metres in _marks(0, frame.top, 6):
        z = frame.z(metres)
        yield Outline([(edge - _TICK_MM, z), (edge, z)], closed=False)
        yield Label(same("{at}").fill(at=metres), (edge - 2, z), "right", size_pt=9)


def _marks(first: float, last: float, most: int) -> range:
    """Round numbers from `first` to `last`, which divide that range into at most `most` steps."""
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(step for step in steps if (last - first) / step <= most)
    return range(-int(-first // step) * step, int(last) + 1, step)
