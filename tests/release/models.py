"""The models that release 0.1.0 stored. Each feature has its own columns, and moves the optimum."""

import foothold
from numpy import inf

ODD_NAMES = [
    *["x", "abs(x)", "(x)", "|x|", "x,", "x;", "x'", "$x", "x/2", "x²", "x×y", "a–b", "2(3x)"],
    *["x[1,2]", "x(-1,-2)", "a+b", "a:b", "a<=b", "a\\b", "two words", "two_words", "1,250"],
    *["nan", "inf", "free", "end", "st", "bounds", "Integers", "RHS", "ENDATA", "'MARKER'"],
    *["e1", "1st", ".5", "#a", "*a", 'say"a"', "café", "caf\udce9", "倉庫", "long" * 50],
]


def features(maximize):
    """Maximized, its optimum is the sum of the comments: 140.5. Minimized, it is the negative."""
    sign = 1 if maximize else -1
    model = foothold.Model(maximize=maximize, constant=sign * 100.25)  # 100.25

    def column(name, cost, **keywords):
        return model.add_column(sign * cost, name=name, **keywords)

    def limited(name, cost, row_lower=-inf, row_upper=inf, **keywords):
        j = column(name, cost, **keywords)
        model.add_row({j: 1}, lower=row_lower, upper=row_upper, name=f"{name}_row")

    limited("range_top", 1, 2, 7)  # 7
    limited("range_bottom", -1, 2, 7)  # -2
    limited("equation", -1, -3, -3, lower=-inf)  # 3
    limited("unlimited", 1, upper=4)  # 4
    limited("no_lower", -1, row_lower=-6, lower=-inf, upper=5)  # 6
    column("negative", 1, lower=-inf, upper=-2)  # -2
    column("fixed", -1, lower=1.75, upper=1.75)  # -1.75
    column("unused", 0)
    limited("general", 1, row_upper=5.5, integer=True)  # 5
    limited("free_integer", -1, row_lower=-2.5, lower=-inf, integer=True)  # 2
    limited("binary", 1, row_upper=0.5, upper=1, integer=True)  # 0
    semi = {"semi_continuous": True}
    limited("semi_off", 1, row_upper=1.5, lower=2, upper=9, **semi)  # 0
    limited("semi_on", -1, row_lower=1, lower=2.5, upper=9, **semi)  # -2.5
    limited("semi_open", -1, row_lower=1, lower=3, **semi)  # -3
    limited("semi_negative", 1, row_upper=-1, lower=-8, upper=-4, **semi)  # -4
    limited("semi_integer", 1, row_upper=6.5, lower=3, upper=9, integer=True, **semi)  # 6
    limited("semi_integer_off", 1, row_upper=2, lower=3, upper=9, integer=True, **semi)  # 0
    one = [column(f"one_{k}", cost, upper=1) for k, cost in enumerate([2, 5, 3])]
    model.add_ordered_set(1, one, name="one")  # 5
    two = [column(f"two_{k}", cost, upper=1) for k, cost in enumerate([4, 3, 1])]
    model.add_ordered_set(2, [two[0], two[2], two[1]], name="two")  # 5
    on, capped = column("on", 10, upper=1, integer=True), column("capped", 1, upper=8)
    model.add_indicator(on, True, {capped: 1}, upper=3.5, name="if_on")  # 13.5
    off, raised = column("off", -10, upper=1, integer=True), column("raised", -1, upper=8)
    model.add_indicator(off, False, {raised: 2}, lower=2, upper=2, name="if_off")  # -1
    return model


def odd_names():
    """Column j, counted from 1, has the value j in the optimum."""
    model = foothold.Model(maximize=True)
    for j, name in enumerate(ODD_NAMES):
        model.add_row({model.add_column(1, integer=True, name=name): 2}, upper=2 * j + 3, name=name)
    return model


def linear():
    """Its only optimal basis has x = (4, 1, 3, 0), the objective 23, and each kind of line."""
    return foothold.Model(
        [5, -1, 1, -1],
        [[1, 0, 2, 1], [0, 1, 0, 0], [1, 1, 1, 1]],
        row_lower=[-inf, 1, -inf],
        row_upper=[10, 6, 50],
        upper=[4, inf, inf, inf],
        maximize=True,
        constant=1,
        column_names=["at_upper", "pressed_down", "café", "at_lower"],
        row_names=["tight", "ranged", "slack"],
    )
