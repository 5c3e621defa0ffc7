"""Replace the English sentences in the marks of version 0.1.0 with codes."""

from django.db import migrations

BATCH = 500
CODES = {
    "That would give your {quantity} = {value}. {rule} {where}": "would_give",
    "That is what gives your {quantity} = {value}. {rule} {where}": "gives",
    "Look at: {places}.": "look_at",
    "It fits equally well at any of these: {places}.": "any_of",
    "It fits equally well in many places. Write more lines to narrow it down.": "many_places",
    "{part} ({quantity} = {value})": "part_with_given",
    "A ratio is the driver's speed over the driven speed, so it divides the speed and multiplies the torque.": "rule.ratio_inverted",
    "Every stage on the way changes the speed and the torque.": "rule.ratio_skipped",
    "A gearbox's total ratio is the product of its stages' own ratios.": "rule.group_ratio_for_stage",
    "Power only falls on its way from the motor: multiply going towards the load, and divide going back.": "rule.efficiency_inverted",
    "Each element on the way loses some of the power.": "rule.efficiency_skipped",
    "Each element takes its losses once.": "rule.efficiency_twice",
    "Their efficiency counts once for each pair on the way.": "rule.bearings_miscounted",
    "Each element loses a share of what reaches it, so efficiencies multiply.": "rule.losses_added",
    "A shaft carries the power of everything that it drives.": "rule.branch_forgotten",
    "An efficiency applies only to the power that passes through its element.": "rule.other_branch_losses",
    "Shafts that turn at different speeds add their powers, not their torques.": "rule.torques_added",
    "Take the speed of the shaft that this part sits on.": "rule.wrong_shaft",
    "See which of the two the formula needs: ω = π·n/30.": "rule.rad_per_s_for_rpm",
    "That is only a rough figure: use n = 30·ω/π.": "rule.rad_per_s_as_ten_rpm",
    "See which unit the formula needs: W or kW, N·mm or N·m, minutes or seconds.": "rule.unit_scale",
    "A force acts at the radius, and one turn moves the load by π times the diameter.": "rule.diameter_for_radius",
    "A weight is the mass times g.": "rule.mass_for_weight",
    "Under load a motor turns more slowly than its synchronous speed, by its slip.": "rule.synchronous_for_rated",
    "The motor must cover the required power.": "rule.motor_rounded_down",
    "Take the smallest one that suffices.": "rule.motor_oversized",
    "See how the numbers were copied.": "rule.digits_swapped",
    "{type} {id}": "part.element",
    "Gearbox {id}": "part.group",
    "Motor": "part.motor",
    "The whole drive": "part.drive",
    "Spur gear pair": "type.spur",
    "Helical gear pair": "type.helical",
    "Bevel gear pair": "type.bevel",
    "Worm gear pair": "type.worm",
    "Planetary stage": "type.planetary",
    "Chain drive": "type.chain",
    "V-belt drive": "type.v_belt",
    "Flat belt drive": "type.flat_belt",
    "Friction pair": "type.friction",
    "Reducer": "type.reducer",
    "Coupling": "type.coupling",
    "Pair of bearings": "type.bearings",
    "Other loss": "type.loss",
    "Output": "type.output",
}


def coded(argument):
    if isinstance(argument, list):
        return [coded(each) for each in argument]
    if isinstance(argument, dict) and "text" in argument:
        values = [[name, coded(each)] for name, each in argument["with"]]
        return {"phrase": CODES[argument["text"]], "with": values}
    if isinstance(argument, dict) and "kind" in argument:
        return argument | {"kind": argument["kind"].lower()}
    return argument


def store_codes(apps, schema_editor):
    marks = apps.get_model("courses", "Mark").objects.using(schema_editor.connection.alias)
    ids = list(marks.filter(marking__has_key="notes").values_list("pk", flat=True))
    for start in range(0, len(ids), BATCH):
        batch = list(marks.filter(pk__in=ids[start : start + BATCH]).only("marking"))
        for mark in batch:
            del mark.marking["notes"]
            for mistake in mark.marking["mistakes"]:
                del mistake["title"]
                mistake["explanation"] = coded(mistake["explanation"])
        marks.bulk_update(batch, ["marking"])


class Migration(migrations.Migration):
    dependencies = [("courses", "0005_flag_unsubmitted_drafts")]
    operations = [migrations.RunPython(store_codes)]
