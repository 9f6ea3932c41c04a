"""Makes FORTRAN 66 programs at random, each with one listing that any compiler must print.

Every expression carries a bound on its size, so that no integer leaves 24 bits and no divisor is
zero. No DO starts past its end, and no function has a side effect.
"""
import collections
import itertools
import math
import random
import string

INTEGER, REAL, LOGICAL = TYPES = "INTEGER", "REAL", "LOGICAL"
STORED_BOUND = 1000
LARGEST_INTEGER = 2**23 - 1
SUM, PRODUCT, POWER, PRIMARY = range(4)
OR, AND, NOT = range(3)
# Text between two of these is punched as it is.
VERBATIM = "\0"
# No word is reserved.
MISLEADING_NAMES = ["DO10I", "IF", "GOTO", "READ", "WRITE", "CALL", "STOP", "DATA", "COMMON",
                    "DO", "E1", "H", "TO", "ASSIGN", "RETURN", "END1", "REAL1", "OR", "TRUE"]
# The runs of one type are the same in every routine, as gfortran's types differ in size.
BLOCKS = {"RBLOCK": [(REAL, 18)], "IBLOCK": [(INTEGER, 12)],
          "": [(INTEGER, 4), (REAL, 6), (LOGICAL, 4)]}
COUNTERS = ["L1", "L2", "L3"]
# What a list reads or prints, where a variable of the routine's own will not do.
BUFFERS = {INTEGER: "IBUF", REAL: "RBUF", LOGICAL: "LBUF"}
LONGEST_LIST = 12

Term = collections.namedtuple("Term", "text bound rank", defaults=[STORED_BOUND, PRIMARY])
Field = collections.namedtuple("Field", "letter width digits")
Case = collections.namedtuple("Case", "program data")


class Variable(collections.namedtuple("Variable", "name type shape")):
    @property
    def size(self):
        return math.prod(self.shape)

    def declarator(self):
        return f"{self.name}({commas(self.shape)})" if self.shape else self.name

    def element(self, offset):
        subscripts = [offset // math.prod(self.shape[:k]) % extent + 1
                      for k, extent in enumerate(self.shape)]
        return f"{self.name}({commas(subscripts)})" if self.shape else self.name


def commas(items):
    return ",".join(map(str, items))


def at_rank(term, rank):
    return term.text if term.rank >= rank else f"({term.text})"


def hollerith(text):
    return f"{VERBATIM}{len(text)}H{text}{VERBATIM}"


class Expressions:
    """Expressions in the variables and functions that a routine can see."""

    def __init__(self, chance):
        self.chance = chance
        self.variables = []
        self.functions = []
        self.counters = {}

    def text(self, length):
        return "".join(self.chance.choices("ABHXYZ019 ,()=/*+-.$", k=length))

    def constant(self, kind):
        pick, number = self.chance.choice, self.chance.randint
        if kind == LOGICAL:
            return Term(pick([".TRUE.", ".FALSE."]))
        if kind == INTEGER:
            value = number(0, pick([3, 20, 900]))
            return Term(str(value), value)
        text = pick([f"{number(0, 30)}.", f".{number(1, 999):03}", f"{number(1, 99)}E-1",
                     f"{number(0, 9)}.{number(0, 10**9)}", f"{number(1, 9)}.E+1",
                     f"0.{number(1, 999)}E{number(-3, 2)}"])
        return Term(text, float(text))

    def signed_constant(self, kind):
        return ("" if kind == LOGICAL else self.chance.choice(["", "-", "+"])) \
            + self.constant(kind).text

    def subscript(self, extent):
        forms = [str(self.chance.randint(1, extent))] * 2
        for counter, last in self.counters.items():
            if last <= extent:
                forms += [counter, f"{counter}+{extent - last}", f"{extent + 1}-{counter}"]
            if 2 * last - 1 <= extent:
                forms.append(f"2*{counter}-1")
        if self.chance.random() < 0.15:
            return f"MOD(IABS({self.place(INTEGER)}),{extent})+1"
        return self.chance.choice(forms)

    def place(self, kind):
        variable = self.chance.choice([each for each in self.variables if each.type == kind])
        if not variable.shape:
            return variable.name
        return f"{variable.name}({commas(map(self.subscript, variable.shape))})"

    def stored(self, kind, depth=2):
        """An expression that is small enough to be put in a variable."""
        term = self.expression(kind, depth)
        if term.bound <= STORED_BOUND:
            return term.text
        # By a power of two, AMOD is exact whichever way it is done.
        return f"MOD({term.text},997)" if kind == INTEGER else f"AMOD({term.text},512.)"

    def expression(self, kind, depth=2):
        if depth == 0:
            return self.primary(kind)
        functions = [each for each in self.functions if each[1] == kind]
        if functions and self.chance.random() < 0.12:
            name, _, arguments = self.chance.choice(functions)
            return Term(f"{name}({commas(self.argument(each, depth - 1) for each in arguments)})")
        if kind == LOGICAL:
            return self.condition(depth - 1)
        while True:
            make = self.chance.choice([self.operation, self.operation, self.intrinsic])
            term = make(kind, depth - 1)
            if term.bound <= LARGEST_INTEGER:
                return term

    def argument(self, kind, depth):
        return self.stored(kind, depth) if kind in TYPES else kind

    def primary(self, kind):
        if kind == INTEGER and self.counters and self.chance.random() < 0.3:
            return Term(*self.chance.choice(list(self.counters.items())))
        return self.constant(kind) if self.chance.random() < 0.25 else Term(self.place(kind))

    def divisor(self, kind, depth):
        term = self.expression(kind, depth)
        return Term(f"(IABS({term.text})+1)" if kind == INTEGER else f"(ABS({term.text})+1.25)",
                    term.bound + 2)

    def operation(self, kind, depth):
        kinds = [kind, self.chance.choice([kind, kind, INTEGER])]
        self.chance.shuffle(kinds)
        a, b = (self.expression(each, self.chance.randint(0, depth)) for each in kinds)
        operator = self.chance.choice(["+", "-", "*", "+", "-", "*", "/", "**", "negate"])
        if operator in "+-":
            return Term(a.text + operator + at_rank(b, PRODUCT), a.bound + b.bound, SUM)
        if operator == "*":
            return Term(f"{at_rank(a, PRODUCT)}*{at_rank(b, POWER)}", a.bound * b.bound, PRODUCT)
        if operator == "/":
            divisor = self.divisor(kinds[1], depth).text
            return Term(f"{at_rank(a, PRODUCT)}/{divisor}", a.bound, PRODUCT)
        if operator == "**":
            return self.power(kind)
        term = self.expression(kind, depth)
        return Term("-" + at_rank(term, PRODUCT), term.bound, SUM)

    def power(self, kind):
        # Above the cube, the order of the multiplications shows in the last bit.
        exponent = self.chance.choice(["0", "1", "2", "3", f"MOD(IABS({self.place(INTEGER)}),4)"])
        base = f"MOD({self.place(kind)},9)" if kind == INTEGER else f"({self.place(kind)}/128.)"
        if kind == INTEGER:
            base = self.chance.choice(["(-2)", "3", f"(2*{base}+1)"])
        else:
            base = f"({base}+9.)"
        return Term(f"{base}**{exponent}", 17**3, POWER)

    def intrinsic(self, kind, depth):
        i, r = INTEGER, REAL
        name, *kinds = self.chance.choice({
            i: [("IABS", i), ("INT", r), ("IFIX", r), ("ISIGN", i, i), ("IDIM", i, i),
                ("MAX0", i, i, i), ("MIN0", i, i), ("MAX1", r, r), ("MIN1", r, r, r), ("MOD", i)],
            r: [("ABS", r), ("AINT", r), ("FLOAT", i), ("SIGN", r, r), ("DIM", r, r),
                ("AMAX1", r, r), ("AMIN1", r, r, r), ("AMAX0", i, i), ("AMIN0", i, i, i)]}[kind])
        terms = [self.expression(each, self.chance.randint(0, depth)) for each in kinds]
        if name == "MOD":
            terms.append(self.divisor(i, 0))
        if name == "SIGN":
            # A sum is never a minus zero, whose sign gfortran is told to ignore.
            terms[1] = Term(f"({terms[1].text})+0.", terms[1].bound)
        text = f"{name}({commas(term.text for term in terms)})"
        if name in ("AMAX0", "AMIN0"):
            # gfortran leaves their results in single precision.
            text = f"({text}+0.)"
        return Term(text, sum(term.bound for term in terms))

    def condition(self, depth):
        operator = self.chance.choice([".AND.", ".OR.", ".NOT.", "compare", "compare", "compare"])
        if operator == "compare":
            a, b = (self.expression(self.chance.choice([INTEGER, REAL]), depth) for _ in range(2))
            relation = self.chance.choice(["LT", "LE", "EQ", "NE", "GT", "GE"])
            return Term(f"{a.text}.{relation}.{self.chance.choice([a, b, b, b]).text}")
        a, b = (self.expression(LOGICAL, depth) for _ in range(2))
        if operator == ".NOT.":
            return Term(operator + at_rank(a, PRIMARY), rank=NOT)
        rank = AND if operator == ".AND." else OR
        return Term(at_rank(a, rank) + operator + at_rank(b, rank), rank=rank)


class Routine(Expressions):
    """A program unit, as a list of labels and statements."""

    def __init__(self, chance, heading, functions=(), subroutines=()):
        super().__init__(chance)
        self.functions = list(functions)
        self.subroutines = list(subroutines)
        self.statements = [("", heading)]
        self.labels = iter(chance.sample(range(1, 100000), 2000))
        self.misleading_names = chance.sample(MISLEADING_NAMES, 4)
        self.serial = itertools.count(10)
        self.data_cards = []
        self.has_adjustable_array = False

    def add(self, statement, label=""):
        self.statements.append((label, statement))

    def new_variable(self, kind, size):
        if self.misleading_names and size == 1:
            name = self.misleading_names.pop()
        else:
            name = self.chance.choice(string.ascii_uppercase) + f"V{next(self.serial)}"
        shapes = [shape for rank in (1, 2, 3)
                  for shape in itertools.product(range(1, size + 1), repeat=rank)
                  if math.prod(shape) == size and (1 not in shape or rank == 2)]
        variable = Variable(name, kind, self.chance.choice(shapes) if size > 1 else ())
        self.variables.append(variable)
        return variable

    def declare(self, variable, in_common=False):
        """Returns what is left for the COMMON statement to say."""
        implied = INTEGER if variable.name[0] in "IJKLMN" else REAL
        typed = variable.type != implied or self.chance.random() < 0.2
        place = self.chance.choice(["DIMENSION"] + ["type"] * typed + ["COMMON"] * in_common)
        if typed:
            self.add(f"{variable.type} "
                     + (variable.declarator() if place == "type" else variable.name))
        if place == "DIMENSION" and variable.shape:
            self.add(f"DIMENSION {variable.declarator()}")
        return variable.declarator() if place == "COMMON" else variable.name

    def declare_common(self, blocks):
        parts = []
        for block in blocks:
            for kind, left in BLOCKS[block]:
                members = []
                while left:
                    variable = self.new_variable(kind, min(left, self.chance.choice([1, 4, 6, 8])))
                    members.append(self.declare(variable, in_common=True))
                    left -= variable.size
                parts.append(f"/{block}/{commas(members)}")
        cut = self.chance.randint(1, len(parts))
        for some in filter(None, [parts[:cut], parts[cut:]]):
            self.add("COMMON " + "".join(some))

    def declare_locals(self):
        own = [self.new_variable(kind, size) for kind in TYPES for size in (1, 6)]
        hosts = self.chance.sample([each for each in self.variables if each.size > 3], 3)
        guests = [self.new_variable(host.type, self.chance.choice([1, 2, 4])) for host in hosts]
        for variable in own + guests:
            self.declare(variable)
        self.add(f"DIMENSION IBUF({LONGEST_LIST}),RBUF({LONGEST_LIST})")
        self.add(f"LOGICAL LBUF({LONGEST_LIST})")
        pairs = []
        for host, guest in zip(hosts, guests):
            start = self.chance.randint(0, host.size - guest.size)
            offset = self.chance.randrange(guest.size)
            pairs.append(f"({host.element(start + offset)},{guest.element(offset)})")
        self.add("EQUIVALENCE " + commas(pairs))
        self.give_data(own)

    def give_data(self, variables):
        for variable in variables:
            values, left = [], variable.size
            while left:
                times = self.chance.choice([1, 1, self.chance.randint(1, left)])
                values.append(f"{times}*" * (times > 1) + self.signed_constant(variable.type))
                left -= times
            elements = [variable.element(k) for k in range(variable.size)]
            self.chance.shuffle(elements)
            self.add(f"DATA {self.chance.choice([variable.name, commas(elements)])}"
                     f"/{commas(values)}/")

    def define_statement_functions(self):
        first_body = ""
        for name, kind in (("STF", REAL), ("ISTF", INTEGER)):
            everything = self.variables
            # The dummies hide variables of the same names, which must keep their values.
            self.variables = [each for each in everything if not each.shape]
            body = self.stored(kind)
            # gfortran lets a dummy also hide the variable inside a function that this one calls.
            harmless = [each for each in self.variables if each.name not in first_body]
            dummies = self.chance.sample(harmless, min(2, len(harmless)))
            self.add(f"{name}({commas(each.name for each in dummies) or 'UNUSED'})={body}")
            self.variables = everything
            self.functions.append((name, kind, [each.type for each in dummies] or [REAL]))
            first_body = body

    def assignment(self):
        kind = self.chance.choice([INTEGER, INTEGER, REAL, REAL, REAL, LOGICAL])
        source = kind if kind == LOGICAL else self.chance.choice([kind, kind, INTEGER, REAL])
        return f"{self.place(kind)}={self.stored(source, 3)}"

    def block(self, depth, length=2):
        simple = [self.assign, self.assign, self.logical_if, self.write, self.implied_do,
                  self.library_function, self.call]
        compound = [self.arithmetic_if, self.computed_go_to, self.assigned_go_to, self.skip,
                    self.do_nest, self.do_nest, self.backward_jump]
        for _ in range(length):
            if depth > 0 and self.chance.random() < 0.5:
                self.chance.choice(compound)(depth - 1)
            else:
                self.chance.choice(simple)()

    def assign(self):
        self.add(self.assignment())

    def logical_if(self):
        self.add(f"IF({self.stored(LOGICAL, 3)}){self.assignment()}")

    def branches(self, labels, depth):
        end = next(self.labels)
        for label in labels:
            self.add(self.assignment(), label)
            self.block(depth, 1)
            if self.chance.random() < 0.7:
                self.add(f"GO TO {end}")
        self.add("CONTINUE", end)

    def new_labels(self, count):
        return list(itertools.islice(self.labels, count))

    def arithmetic_if(self, depth):
        labels = self.new_labels(3)
        value = self.expression(self.chance.choice([INTEGER, REAL])).text
        self.add(f"IF({value}){commas(self.chance.choices(labels, k=3))}")
        self.branches(labels, depth)

    def computed_go_to(self, depth):
        labels = self.new_labels(3)
        self.add(f"KASE=MOD(IABS({self.stored(INTEGER)}),4)+1")
        self.add(f"GO TO ({commas(self.chance.choices(labels, k=4))}),KASE")
        self.branches(labels, depth)

    def assigned_go_to(self, depth):
        # After this jump gfortran 12 may reuse a register that holds a dimension or a DO's count.
        if self.has_adjustable_array or self.counters:
            return self.computed_go_to(depth)
        labels = self.new_labels(2)
        self.add(f"ASSIGN {labels[0]} TO JUMP")
        self.add(f"IF({self.stored(LOGICAL)})ASSIGN {labels[1]} TO JUMP")
        self.add(f"GO TO JUMP,({commas(labels)})")
        self.branches(labels, depth)

    def skip(self, depth):
        label = next(self.labels)
        self.add(f"IF({self.stored(LOGICAL)})GO TO {label}")
        self.block(depth)
        self.add("CONTINUE", label)

    def backward_jump(self, depth):
        label = next(self.labels)
        self.add(f"N{label}=0")
        self.add(f"N{label}=N{label}+1", label)
        self.block(depth)
        self.add(f"IF(N{label}.LT.2)GO TO {label}")

    def do_nest(self, depth):
        outer = dict(self.counters)
        free = [counter for counter in COUNTERS if counter not in outer]
        if not free:
            return
        end, after = self.new_labels(2)
        for counter in free[:self.chance.randint(1, 2)]:
            first = self.chance.choice([1, 1, 2, *self.counters])
            last = max(self.chance.randint(2, 4), self.counters.get(first, 0))
            self.add(f"DO {end} {counter}={first},{last}{self.chance.choice(['', '', ',2', ',3'])}")
            self.counters[counter] = last
            self.assign()
        if self.chance.random() < 0.4:
            self.add(f"IF({self.stored(LOGICAL)})GO TO {self.chance.choice([end, after])}")
        self.block(depth)
        self.add(self.chance.choice(["CONTINUE", self.assignment(),
                                     f"IF({self.stored(LOGICAL)}){self.assignment()}"]), end)
        self.add("CONTINUE", after)
        self.counters = outer

    def call(self):
        if not self.subroutines or len(self.counters) > 1:
            return self.assign()
        name, rows, columns = self.chance.choice(self.subroutines)
        needed = rows * columns
        array = self.chance.choice([each for each in self.variables
                                    if each.type == REAL and each.size >= needed])
        start = self.chance.choice([array.name,
                                    array.element(self.chance.randint(0, array.size - needed))])
        self.add(f"CALL {name}({start},{rows},{columns},{self.place(REAL)},{self.place(INTEGER)},"
                 f"-{self.place(INTEGER)})")

    def transfer(self, verb, layout, items):
        label = next(self.labels)
        statements = [("", f"{verb}({5 if verb == 'READ' else 6},{label}){commas(items)}"),
                      (label, f"FORMAT({layout})")]
        self.chance.shuffle(statements)
        self.statements += statements

    def library_function(self):
        # Two libraries may differ in the last bit, so no later statement uses the result.
        x = f"(ABS({self.place(REAL)})/99.+.0123457)"
        call = self.chance.choice([f"{name}{x}" for name in (
            "EXP", "ALOG", "ALOG10", "SQRT", "SIN", "COS", "TAN", "ATAN", "TANH")]
            + [f"{x}**1.7", f"ATAN2({x},-.7)", f"{x}**(-5)"])
        self.add(f"RBUF(1)={call}")
        self.transfer("WRITE", "1X,E20.11", ["RBUF(1)"])

    def edit_item(self, depth):
        """The text of one item of a FORMAT, and the fields that it stands for."""
        number = self.chance.randint
        letter = self.chance.choice("IIFFEEGLAHX" + "((" * depth)
        if letter == "H":
            return hollerith(self.text(number(1, 12))), []
        if letter == "X":
            return f"{number(1, 5)}X", []
        times = self.chance.choice([1, 1, 2, 3])
        count = str(times) if times > 1 else ""
        if letter == "(":
            text, fields = self.edit_list(depth - 1)
            return f"{count}({text})", fields * times
        if letter in "ILA":
            width = number(1, 9)
            return f"{count}{letter}{width}", [Field(letter, width, 0)] * times
        digits = number(0, 6) if letter == "F" else number(3, 9)
        width = digits + (number(3, 9) if letter == "F" else number(7, 10))
        scale = self.chance.choice(["", "", "", "", "0P", "1P", "2P", "-1P"])
        text = f"{letter}{width}.{digits}"
        if digits == 0:
            # A digit right after "-0." would hide from the comparison that this is a zero.
            text, scale = f"({text},1X)", scale and scale + ","
        return scale + count + text, [Field(letter, width, digits)] * times

    def edit_list(self, depth):
        while True:
            items = [self.edit_item(depth) for _ in range(self.chance.randint(1, 3))]
            fields = [field for _, some in items for field in some]
            if 0 < len(fields) <= 4:
                text = items[0][0]
                for item, _ in items[1:]:
                    text += self.chance.choice([",", ",", ",", ",", "/", "//"]) + item
                return text, fields

    def write(self):
        head, first_fields = self.edit_list(1)
        tail, repeated_fields = self.edit_list(1)
        # A list that outlasts the format goes back to the last group.
        fields = itertools.chain(first_fields, itertools.cycle(repeated_fields))
        length = self.chance.randint(1, LONGEST_LIST)
        items = [self.item_for(field, k) for k, field in zip(range(1, length + 1), fields)]
        self.transfer("WRITE", f"1X,{head},{self.chance.choice(['', '2'])}({tail})", items)

    def item_for(self, field, k):
        if field.letter == "A":
            kind, length = self.chance.choice([(INTEGER, 4), (REAL, 8)])
            name = f"{BUFFERS[kind][0]}H{next(self.serial)}"
            text = hollerith(self.text(self.chance.randint(1, length)))
            self.statements.insert(self.place_for_data, ("", f"DATA {name}/{text}/"))
            return name
        if field.letter == "G":
            # Later standards print a zero otherwise.
            self.add(f"RBUF({k})=({self.place(REAL)}+.0123457)*1.E{self.chance.randint(-3, 6)}")
            return f"RBUF({k})"
        return self.place({"I": INTEGER, "L": LOGICAL}.get(field.letter, REAL))

    def implied_do(self):
        array = self.chance.choice([each for each in self.variables if each.shape])
        indices = ["J1", "J2", "J3"][:len(array.shape)]
        item = f"{array.name}({commas(indices)})"
        for index, extent in self.chance.sample(list(zip(indices, array.shape)), len(indices)):
            item = f"({item},{index}=1,{extent}{self.chance.choice(['', '', ',2'])})"
        self.print_all(array.type, [item])

    def print_all(self, kind, items):
        layout = {INTEGER: "12I6", REAL: "4E25.16", LOGICAL: "30L2"}[kind]
        self.transfer("WRITE", f"1X,{layout}", items)

    def print_variables(self):
        for kind in TYPES:
            self.print_all(kind, [each.name for each in self.variables if each.type == kind])

    def input_field(self):
        """A descriptor, a variable, and the columns that go with them."""
        number, pick = self.chance.randint, self.chance.choice
        letter, width = pick("IFEGL"), number(10, 12)
        if letter == "I":
            text = pick([self.signed_constant(INTEGER), ""])
            return f"I{width}", self.place(INTEGER), text.rjust(width)
        if letter == "L":
            return f"L{width}", self.place(LOGICAL), pick(["T", "F", "TRUE", "FALSE"]).center(width)
        digits = pick([f"{number(0, 9)}.{number(0, 999)}", f".{number(0, 9)}", str(number(0, 99))])
        text = pick(["", "-", "+"]) + digits + pick(["", "", "E1", "E-02", "E+00", "-3", "+1"])
        return (f"{pick(['', '', '1P', '0P'])}{letter}{width}.{number(0, 4)}", self.place(REAL),
                text.rjust(width))

    def read(self):
        layouts, items = [], []
        for _ in range(self.chance.randint(1, 2)):
            descriptors, places, columns = zip(*(self.input_field() for _ in range(3)))
            layouts.append(f"2X,{commas(descriptors)}")
            items += places
            self.data_cards.append("**" + "".join(columns))
        self.transfer("READ", "/".join(layouts), items)
        count, first, second = (self.chance.randint(1, 9) for _ in range(3))
        self.transfer("READ", f"I1,A{first},A{second}/(4I3)",
                      ["KASE", "IBUF(12)", "RBUF(12)", "(IBUF(J1),J1=1,KASE)"])
        self.data_cards.append(f"{count}{self.text(first + second)}")
        self.data_cards += ["".join(f"{self.chance.randint(-99, 999):3}" for _ in range(4))
                            for _ in range(0, count, 4)]
        self.transfer("WRITE", "1X,A4,A8,9I4", ["IBUF(12)", "RBUF(12)", "(IBUF(J1),J1=1,KASE)"])

    def open_body(self):
        self.add("EXTERNAL RFUN")
        self.add("LOGICAL LFUN")
        self.declare_common(BLOCKS)
        self.declare_locals()
        self.place_for_data = len(self.statements)
        self.define_statement_functions()


FUNCTIONS = [("RFUN", REAL, [REAL, INTEGER]), ("IFUN", INTEGER, [REAL, INTEGER]),
             ("LFUN", LOGICAL, [REAL, INTEGER]), ("APPLY", REAL, ["RFUN", REAL])]


def function(chance, name, kind):
    routine = Routine(chance, f"{kind} FUNCTION {name}(X,N)")
    routine.declare_common(BLOCKS)
    routine.variables += [Variable("X", REAL, ()), Variable("N", INTEGER, ())] * 3
    routine.add(f"{name}={routine.stored(kind)}")
    routine.add(f"IF({routine.stored(LOGICAL)})RETURN")
    routine.add(f"{name}={routine.stored(kind)}")
    routine.add("RETURN")
    return routine


def applier(chance):
    routine = Routine(chance, "FUNCTION APPLY(F,X)")
    routine.add("APPLY=(F(X,1)-F(-X,2))/2")
    routine.add("RETURN")
    return routine


def block_data(chance):
    routine = Routine(chance, "BLOCK DATA")
    routine.declare_common(["RBLOCK", "IBLOCK"])
    routine.give_data(routine.variables)
    return routine


def subroutine(chance, name, rows, columns, callees):
    routine = Routine(chance, f"SUBROUTINE {name}(A,M,N,X,K,KOPY)", FUNCTIONS, callees)
    routine.add("DIMENSION A(M,N)")
    routine.has_adjustable_array = True
    routine.open_body()
    routine.variables += [Variable("A", REAL, (rows, columns)), Variable("X", REAL, ()),
                          Variable("K", INTEGER, ()), Variable("KOPY", INTEGER, ())]
    routine.block(2, 4)
    routine.print_all(REAL, ["A", "X"])
    routine.add("RETURN")
    return routine


class LongTypes(Routine):
    """DOUBLE PRECISION and COMPLEX. Their last bits are not gfortran's, so the results steer
    nothing, and are printed with an irrational number added, which keeps them from ties."""

    def __init__(self, chance, name):
        super().__init__(chance, f"SUBROUTINE {name}")
        self.add(chance.choice(["DOUBLE PRECISION D,DS,DF,DX", "IMPLICIT DOUBLE PRECISION(D)"]))
        self.add("COMPLEX Z,ZF,ZX")
        self.add("DIMENSION PARTS(2,3),IFROM(2),ITO(2)")
        # The two routines of this kind share the block, and one sees a COMPLEX as two REALs.
        self.add("COMMON/LONG/D(3),DS,Z(3)")
        self.add("EQUIVALENCE(Z(1),PARTS(1,1)),(FROM,IFROM(1)),(COPY,ITO(1))")
        self.misleading_names = []
        self.declare_common(BLOCKS)
        self.add("DF(DX)=DX*DX/(DABS(DX)+1)")
        self.add("ZF(ZX)=CONJG(ZX)*(0.,1.)")

    def declare(self, variable, in_common=False):
        self.add(f"{variable.type} {variable.name}")
        return variable.declarator()

    def double(self, depth):
        pick, number = self.chance.choice, self.chance.randint
        if depth == 0:
            return pick([f"D({number(1, 3)})", "DS", f"{number(0, 9)}.{number(0, 10**20)}D-1",
                         f"DBLE({self.place(REAL)}/128.)"])
        a, b = self.double(depth - 1), self.double(number(0, depth - 1))
        mixed = pick([b, b, f"{self.place(REAL)}/128.", f"MOD({self.place(INTEGER)},9)"])
        size = f"(DABS({a})+.5D0)"
        return pick([f"({a}+{mixed})", f"({mixed}-{a})", f"({a}*({mixed}))", f"({mixed}/{size})",
                     f"(-{a})", f"DF({a})", f"DMAX1({a},{b})", f"DMIN1({a},{b},DS)",
                     f"DSIGN({a},{pick(['', '-'])}1.D0)", f"({size}**({number(-2, 2)}))",
                     f"({size}**DSIN({b}))", f"DEXP(-{size})", f"DATAN2({b},{size})",
                     f"{pick(['DSQRT', 'DLOG', 'DLOG10'])}{size}",
                     f"{pick(['DSIN', 'DCOS', 'DATAN', 'DTANH'])}({a})"])

    def complex(self, depth):
        pick, number = self.chance.choice, self.chance.randint
        if depth == 0:
            return pick([f"Z({number(1, 3)})", f"({number(-9, 9)}.5,{number(-9, 9)}.E-1)",
                         f"CMPLX({self.place(REAL)}/512.,{self.place(REAL)}/512.)"])
        a, b = self.complex(depth - 1), self.complex(number(0, depth - 1))
        mixed = pick([b, b, f"{self.place(REAL)}/512.", f"MOD({self.place(INTEGER)},3)"])
        # It is off the cut of the logarithm, and away from zero.
        right = f"CMPLX(ABS(REAL({a}))+.5,AIMAG({b}))"
        return pick([f"({a}+{mixed})", f"({mixed}-{a})", f"({a}*({mixed}))", f"({mixed}/{right})",
                     f"(-{a})", f"ZF({a})", f"({right}**({number(-2, 2)}))",
                     f"{pick(['CSQRT', 'CLOG'])}({right})",
                     f"{pick(['CEXP', 'CSIN', 'CCOS'])}({a}/(CABS({a})+1.))"])

    def step(self):
        k, part = self.chance.randint(1, 3), self.chance.randint(1, 2)
        self.add(f"DS={self.double(2)}+DSQRT(2.D0)")
        self.add(f"D({k})=DMOD(DS,4.D0)")
        self.add(f"WHOLE=IDINT(DS)+SNGL(D({k}))")
        self.transfer("WRITE", "1X,F32.18,D26.16,1PD14.5,0PF20.6", ["DS", "DS", "DS", "WHOLE"])
        self.add("DS=DATAN(DS)")
        self.add(f"Z({k})={self.complex(2)}+CSQRT((2.,3.))")
        self.transfer("WRITE", "1X,F16.6", [f"Z({k})", f"PARTS({part},{k})"])
        self.add(f"Z({k})=Z({k})/(CABS(Z({k}))+1.)")
        self.add(f"PARTS({part},{k})={self.place(REAL)}/1024.")
        # Two INTEGERs cover a REAL under either compiler.
        self.add(f"FROM={self.place(REAL)}")
        self.add("ITO(1)=IFROM(1)")
        self.add("ITO(2)=IFROM(2)")
        self.print_all(REAL, ["COPY"])


def long_types(chance, name):
    routine = LongTypes(chance, name)
    for _ in range(2):
        routine.step()
    routine.add("RETURN")
    return routine


def tapes(chance):
    """It writes records, and then wanders over them. Each starts with an INTEGER and a REAL."""
    routine = Routine(chance, "SUBROUTINE TAPES")
    routine.declare_common(BLOCKS)
    unit, has_format = chance.choice([(1, False), (2, False), (8, True), (9, True)])
    layout = next(routine.labels)
    routine.add("FORMAT(I6,E26.17)", layout)
    control = f"{unit},{layout}" if has_format else unit
    records = position = 0
    routine.add(f"REWIND {unit}")
    for action in ["WRITE"] * 3 + chance.choices(["WRITE", "READ", "READ", "BACK", "END"], k=8):
        if action == "WRITE":
            items = [routine.place(INTEGER), routine.place(REAL)]
            if not has_format:
                items.append(chance.choice(routine.variables).name)
            routine.add(f"WRITE({control}){commas(items)}")
            records = position = position + 1
        elif action == "END":
            again, end = routine.new_labels(2)
            if position == records and chance.random() < 0.5:
                routine.add(f"END FILE {unit}")
            routine.add(f"REWIND {unit}")
            routine.add(f"READ({control},END={end})KOUNT", again)
            routine.print_all(INTEGER, ["KOUNT"])
            routine.add(f"GO TO {again}")
            routine.add(f"BACKSPACE {unit}", end)
            position = records
        elif action == "BACK" or position == records:
            routine.add(f"{'BACKSPACE' if action == 'BACK' else 'REWIND'} {unit}")
            position = max(position - 1, 0) if action == "BACK" else 0
        else:
            items = [routine.place(INTEGER), routine.place(REAL)][:chance.randint(0, 2)]
            routine.add(f"READ({control}){commas(items)}")
            position += 1
    routine.add("RETURN")
    return routine


def main_program(chance, callees):
    routine = Routine(chance, "PROGRAM MAIN", FUNCTIONS, callees)
    routine.open_body()
    for name in ("LONG1", "TAPES", "LONG2"):
        routine.read()
        routine.call()
        routine.add(f"CALL {name}")
        routine.block(3, 4)
        routine.print_variables()
    routine.add("STOP")
    return routine


def punch(chance, statements):
    """The cards, as untidy as the rules allow."""
    blanks, lower_case = chance.choice([0, 0.05, 0.3]), chance.choice([0, 0.5])
    numbered = chance.random() < 0.5
    cards = []
    for label, statement in statements:
        lower = chance.random() < lower_case
        fields = [""]
        for k, part in enumerate(statement.split(VERBATIM)):
            for character in part:
                if k % 2 == 0:
                    character = character.lower() if lower else character
                    character += " " * (chance.random() < blanks)
                for column in character:
                    if len(fields[-1]) == 66 or (k % 2 == 0 and chance.random() < blanks / 20
                                                 and fields[-1].strip() and len(fields) < 4):
                        fields.append("")
                    fields[-1] += column
        if chance.random() < 0.05:
            cards.append(chance.choice(["C", "C     X = 1 (", "COMMON /NOT/ READ"]))
        cards.append(chance.choice([str.ljust, str.rjust])(str(label), 5)
                     + chance.choice("    0") + fields[0])
        cards += [f"     {chance.choice('123456789+*$X')}{field}" for field in fields[1:]]
    cards.append("      END")
    return [f"{card:72}DECK{k:04}" if numbered else card.rstrip() for k, card in enumerate(cards)]


def make_case(seed):
    chance = random.Random(seed)
    routines = [function(chance, name, kind) for name, kind, _ in FUNCTIONS[:3]]
    routines += [applier(chance), block_data(chance), tapes(chance),
                 long_types(chance, "LONG1"), long_types(chance, "LONG2")]
    callees = []
    for name in ("INNER", "OUTER"):
        shape = chance.choice([(2, 2), (3, 2), (2, 3), (4, 1)])
        routines.append(subroutine(chance, name, *shape, callees))
        callees.append((name, *shape))
    main = main_program(chance, callees)
    routines.append(main)
    chance.shuffle(routines)
    cards = [card for routine in routines for card in punch(chance, routine.statements)]
    return Case("\n".join(cards) + "\n", "\n".join(main.data_cards) + "\n")
