"""Random constructs of nested branches, for the code that turns a netlist's selects back into
branches and folds its constants. Few subjects are tested, so that branches meet again and again."""

import random

from catalogue import Construct

Targets = list[tuple[str, str]]  # each with its sign of assignment

REGISTERS = ["r0", "r1", "r2", "r3"]
SUBJECTS = ["a[1:0]", "a[2:0]", "b[2:0]", "r0[1:0]", "{b[0], a[0]}", "m[c[1:0]][1:0]", "still[1:0]"]
IN_THE_BANK = ["a[10:8] + 4'd2", "b[6:4] + 4'd3", "{1'b1, a[2:0]} - 4'd5", "4"]
FLAGS = ["a[3]", "b[3]", "a[0]", "r1[0]", "still[0]", "low", "high", "a[7:4] < b[7:4]"]


class Tangle:
    def __init__(self, dice: random.Random) -> None:
        self.dice = dice
        self.readable = ["a[7:0]", "b[15:8]", "c[7:0]", "still", *REGISTERS]

    def value(self, depth: int = 2) -> str:
        d = self.dice
        kind = d.randrange(6) if depth else d.randrange(2)
        if kind < 2:
            return d.choice(self.readable) if kind else f"8'd{d.choice([0, 1, 255, 77])}"
        if kind == 2:
            return d.choice([f"m[{self.address(4)}]", f"bank[{d.choice(IN_THE_BANK)}]"])
        x, y = self.value(depth - 1), self.value(depth - 1)
        return f"({self.test()} ? {x} : {y})" if kind == 3 else f"({x} {d.choice('+-^&|')} {y})"

    def address(self, most: int) -> str:
        """If `most` is above 4, it may miss the memory's five words."""
        return self.dice.choice(["a[9:8]", "b[5:4]", "r2[1:0]", "1", str(most), f"c[2:0] % {most}"])

    def test(self) -> str:
        d = self.dice
        subject, flag = d.choice(SUBJECTS), d.choice(FLAGS)
        compared = f"{subject} {d.choice(['==', '==', '!='])} {d.randrange(5)}"
        return d.choice([flag, f"!({flag})", compared, compared, subject, f"{flag} && {compared}"])

    def assignment(self, targets: Targets) -> str:
        d = self.dice
        target, sign = d.choice(targets)
        target = f"m[{self.address(7)}]" if target == "m" else target
        target = f"bank[{d.choice([*IN_THE_BANK, 'c[3:0]'])}]" if target == "bank" else target
        part = d.choice(["", "", "", "[3:0]", "[7:2]", "[5]"])
        return f"{target}{part} {sign} {self.value()};"

    def block(self, targets: Targets, depth: int) -> str:
        statements = [self.statement(targets, depth) for _ in range(self.dice.randint(1, 3))]
        return "begin " + "\n".join(statements) + " end"

    def statement(self, targets: Targets, depth: int) -> str:
        d = self.dice
        kind = d.randrange(4) if depth else 0
        if not kind:
            return self.assignment(targets)
        if kind < 3:
            otherwise = f" else {self.statement(targets, depth - 1)}" if kind == 2 else ""
            return f"if ({self.test()}) {self.block(targets, depth - 1)}{otherwise}"
        values = [str(value) for value in d.sample(range(8), d.randint(1, 8))]
        values += d.choice([[], ["default"], ["default"], ["1, 6"]])
        items = [f"{value}: {self.statement(targets, depth - 1)}" for value in values]
        return f"case ({d.choice(SUBJECTS)}) " + "\n".join(items) + " endcase"

    def lines(self) -> list[str]:
        shared = self.block([("s0", "="), ("s1", "=")], 2)
        self.readable += ["s0", "s1"]
        with_reset = self.block([("r0", "<="), ("r1", "<="), ("bank", "<=")], 2)
        on_the_fall = self.block([("r3", "<=")], 1)
        self.readable += ["t"] * 3
        plain = self.block([("r2", "<="), ("t", "="), ("m", "<="), ("m", "<=")], 3)
        return [
            "reg [7:0] r0 = 1, r1 = 2, r2 = 3, r3 = 4, still = 2, t = 0, s0, s1, m [0:4];",
            "reg low = 0, reset = 0, has_risen = 0; wire high = !low; integer i;",
            "reg [7:0] bank [0:11]; integer j; initial for (j = 0; j < 12; j = j + 1) bank[j] = 9;",
            "initial for (i = 0; i < 5; i = i + 1) m[i] = i;",
            "always @(posedge clk) if (low) {low, still} <= a;",
            "always @(negedge clk) reset <= &c[10:8];",
            f"always @* begin s0 = r3; s1 = r0 ^ a; {shared} end",
            "always @(posedge clk or posedge reset) if (reset) begin {r0, r1} <= 16'h0102;",
            "for (j = 0; j < 12; j = j + 1) bank[j] <= j; end",
            f"else {with_reset}",
            "always @(posedge clk) has_risen <= 1;",
            f"always @(negedge clk) if (has_risen) {on_the_fall}",
            f"always @(posedge clk) {plain}",
            "assign y = {r0 + m[4], r1 + m[a[1:0]], r2 + m[b[1:0]], r3 + s0 + bank[c[6:4] + 4'd4]};",
        ]


def tangles(seed: int, count: int) -> list[Construct]:
    dice = random.Random(seed)
    return [Construct(f"tangle-{i}", "tangles.py", "v", Tangle(dice).lines()) for i in range(count)]
