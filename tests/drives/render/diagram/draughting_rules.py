"""What must be true of any diagram. Each rule yields the faults that it finds."""

from collections import Counter

from tests.drives.render.diagram.reading_back import (
    holds,
    neighbours,
    separation,
    shapes_of,
    view_box,
)

WHEELS = ("disc", "cone", "worm", "worm-wheel", "ring", "phantom")
WRAPPED = ("flat_belt", "v_belt", "chain")
_ROUNDING = 0.3


def faults(layout, svg):
    shapes, page = shapes_of(svg), view_box(svg)
    return [
        *_overlaps(layout, shapes),
        *_meshes(layout, shapes),
        *_housings(layout, shapes),
        *_names(layout, shapes),
        *(f"{each} is off the page" for each in shapes if not holds(page, each.box)),
    ]


def _shafts_of(layout, shape):
    if shape.shaft:
        return {shape.shaft}
    if shape.owner == "motor":
        return {1}
    element = layout.elements[shape.owner]
    return {layout.shaft_of[element.after].number, layout.shaft_of[element.id].number}


def _may_overlap(layout, first, second):
    match first.kind, second.kind:
        case "housing", _:
            return True  # judged by a rule of its own
        case "epicyclic", "text":  # its members' letters stand between its wheels
            return first.owner == second.owner
        case "motor", "text":
            return second.owner == "motor"
        case "shaft", "ring" | "phantom" if first.shaft != second.shaft:
            # A pinion's shaft enters the ring's cup, but must stop short of its bottom.
            pinion = layout.elements[second.owner].settings.get("internal")
            overlap = -separation(first, second)
            return pinion and _is_mesh(layout, first, second) and overlap < 20
        case "shaft", kind if kind != "text":
            return kind == "housing" or first.shaft in _shafts_of(layout, second)
        case "belt", kind if kind in WHEELS:
            return second.shaft in _shafts_of(layout, first)
        case "ring", kind if kind in WHEELS:
            return _is_mesh(layout, first, second)
        case "phantom", "disc":  # a ring's repeat
            return (
                layout.elements[first.owner].settings.get("internal")
                and first.owner == second.owner
            )
    return False


def _is_mesh(layout, first, second):
    pairs = ({layout.drivers[name].shaft, layout.driven[name].shaft} for name in layout.drivers)
    return {first.shaft, second.shaft} in pairs


def _overlaps(layout, shapes):
    for first, second in neighbours(shapes):
        if _may_overlap(layout, first, second) or _may_overlap(layout, second, first):
            continue
        meshing = first.kind in WHEELS and second.kind in WHEELS and _is_mesh(layout, first, second)
        if separation(first, second) < (-_ROUNDING if meshing else _ROUNDING):
            yield f"{first} runs into {second}"


def _meshes(layout, shapes):
    """Wheels touch where they mesh, belts reach both of theirs, and each wheel is on its shaft."""
    wheels, lines = {}, {}
    for shape in shapes:
        if shape.kind in WHEELS:
            wheels.setdefault(shape.shaft, []).append(shape)
        elif shape.kind == "shaft":
            lines.setdefault(shape.shaft, []).append(shape)
    for name, driver in layout.drivers.items():
        own = [each for each in shapes if each.owner == name]
        driven = next(each for each in own if each.kind in WHEELS and each.shaft != driver.shaft)
        link = next((each for each in own if each.kind == "belt"), driven)
        if min(separation(link, each) for each in wheels[driver.shaft]) > _ROUNDING:
            yield f"{name} does not reach its driving wheel"
        if separation(link, driven) > 0:
            yield f"{name} does not reach its driven wheel"
    for shaft, on_it in wheels.items():
        for wheel in on_it:
            if min(separation(wheel, line) for line in lines[shaft]) > 0:
                yield f"{wheel} is off its shaft"
    drawn = Counter(each.shaft for each in shapes if each.kind in WHEELS and each.kind != "phantom")
    named = Counter(each.shaft for each in {*layout.drivers.values(), *layout.driven.values()})
    if drawn != named:
        yield f"wheels by shaft are {drawn}, not {named}"


def _share_paper(first, second):
    return all(
        first.box[i] < second.box[i + 2] and second.box[i] < first.box[i + 2] for i in (0, 1)
    )


def _housings(layout, shapes):
    housings = [shape for shape in shapes if shape.kind == "housing"]
    for shape in shapes if housings else ():
        if shape.kind in ("shaft", "bearing"):
            continue  # these pass through walls
        around = [each for each in housings if each is not shape and _share_paper(each, shape)]
        if any(not holds(each.box, shape.box) for each in around):
            yield f"{shape} crosses a wall"
        if isinstance(shape.owner, int):
            continue
        element = layout.elements.get(shape.owner)
        if element and element.type == "bearings":
            continue
        group = layout.group_of.get(shape.owner) if element and element.type != "output" else None
        if [each.owner for each in around] != ([group.id] if group else []):
            yield f"{shape} is in {around}"


def _names(layout, shapes):
    written = {(shape.owner, shape.text) for shape in shapes if shape.kind == "text"}
    texts = {text for _, text in written}
    for shaft in layout.shafts:
        if (shaft.number, shaft.numeral) not in written:
            yield f"shaft {shaft.numeral} has no numeral"
    for wheel in {*layout.drivers.values(), *layout.driven.values()}:
        if wheel.name not in texts:
            yield f"{wheel} has no name"
    for name in layout.elements:
        if name not in layout.drivers and (name, name) not in written:
            yield f"{name} has no name"
    for housing in (shape for shape in shapes if shape.kind == "housing"):
        if (housing.owner, housing.owner) not in written:
            yield f"{housing} has no name"
