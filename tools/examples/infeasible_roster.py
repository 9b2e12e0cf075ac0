"""A roster that cannot be staffed: why not, and which wish has to go."""

from itertools import pairwise, product

import foothold

NURSES = ["Ada", "Ben", "Cleo", "Dev"]
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"]
NEEDED = {"early": 2, "night": 1}

model = foothold.Model()
works = {
    key: model.add_column(upper=1, integer=True, name="_".join(key))
    for key in product(NURSES, DAYS, NEEDED)
}
for day, shift in product(DAYS, NEEDED):
    staff = {works[nurse, day, shift]: 1 for nurse in NURSES}
    model.add_row(staff, lower=NEEDED[shift], name=f"cover {day} {shift}")
for nurse, day in product(NURSES, DAYS):
    shifts = {works[nurse, day, shift]: 1 for shift in NEEDED}
    model.add_row(shifts, upper=1, name=f"law: one shift for {nurse} on {day}")
for nurse, (day, following) in product(NURSES, pairwise(DAYS)):
    shifts = {works[nurse, day, "night"]: 1, works[nurse, following, "early"]: 1}
    model.add_row(shifts, upper=1, name=f"law: rest for {nurse} after {day}")


def wish(name: str, nurse: str, days: list[str], shifts: list[str]) -> None:
    model.add_row({works[nurse, d, s]: 1 for d, s in product(days, shifts)}, upper=0, name=name)


wish("Ada has no nights", "Ada", DAYS, ["night"])
wish("Ben has no early shifts", "Ben", DAYS, ["early"])
wish("Ben is off on Tue", "Ben", ["Tue"], list(NEEDED))
wish("Ada is off on Wed", "Ada", ["Wed"], list(NEEDED))
wish("Dev is off on Fri", "Dev", ["Fri"], list(NEEDED))

print("the roster is", foothold.solve(model).status)
why = foothold.explain(model, keep="law:*", keep_bounds=True)
print("under the law, these cannot all hold:", *why.rows, sep="\n  ")

# The law and the cover stay, and a day off weighs more than a preference.
days_off = {name: 3 for name in model.row_names if " is off " in name}
mended = foothold.repair(model, keep=["law:*", "cover *"], weights=days_off, time_limit=10)
print("give up:", *(model.row_names[row] for row in mended.dropped_rows), sep="\n  ")
