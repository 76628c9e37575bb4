// Random programs. Each comes with a naive twin that has one counter for each point, and with where those points are.
import fc from "fast-check";

/** A piece of program: its text, its twin's text, and its points by offset. */
const piece = (text, twin = text, points = []) => ({ text, twin, points });

function code(strings, ...parts) {
  const whole = piece(strings[0]);
  parts.forEach((each, index) => {
    const part = typeof each === "object" ? each : piece(String(each));
    const shift = whole.text.length;
    whole.points.push(
      ...part.points.map((point) => ({ ...point, start: point.start + shift, end: point.end + shift })),
    );
    whole.text += part.text + strings[index + 1];
    whole.twin += part.twin + strings[index + 1];
  });
  return whole;
}

/** A point leaves out the parentheses round it. */
const wrapped = (part) => ({ ...code`(${part})`, margin: (part.margin ?? 0) + 1 });
const only = (twin) => piece("", twin);
const either = (text, twin) => piece(text, twin);
const list = (parts) => parts.reduce((all, part) => code`${all}${part}\n`, piece(""));

/** Builds one program from a stream of choices. */
class Builder {
  constructor(choices, semicolon, { allArms, name }) {
    this.allArms = allArms;
    this.name = name;
    this.choices = choices;
    this.semicolon = semicolon;
    this.at = 0;
    this.ids = 0;
  }

  pick(options) {
    return options[(this.choices[this.at++] ?? 0) % options.length];
  }

  /** Makes the piece a point. `count` gives the twin's text from the point's id. */
  point(form, part, count = () => part.twin, id = this.ids++) {
    const { text, points, margin = 0 } = part;
    return { text, twin: count(id), points: [{ form, id, start: margin, end: text.length - margin }, ...points] };
  }

  before = (form, part) => this.point(form, part, (id) => `(hit(${id}), ${part.twin})`);
  after = (form, part) => this.point(form, part, (id) => `after(${part.twin}, ${id})`);
  counted = (form, part) => this.point(form, part, (id) => `{ hit(${id}); ${part.twin} }`);
  simple = (part) => this.counted("statement", code`${part}${either(this.semicolon, ";")}`);

  /** Can stand as an operand without parentheses. */
  operand(where) {
    const inner = () => this.expression({ ...where, depth: where.depth - 1 });
    const nested = () => this.operand({ ...where, depth: where.depth - 1 });
    const leaves = ["x", "y", "a", "o.p", "0", "1", "null", "late", "x", "o.p"].map((text) => () => piece(text));
    leaves.push(() => this.after("call", piece("v()")));
    if (where.depth <= 0) return this.pick(leaves)();
    return this.pick([
      ...leaves.slice(0, 4),
      () => wrapped(inner()),
      () => wrapped(inner()),
      () => code`!${nested()}`,
      () => this.after("call", code`v(${inner()})`),
      () => this.after("call", code`v(${inner()}, ${inner()})`),
      () => this.after("call", code`${this.after("call", piece("o.self()"))}.m(${inner()})`),
      () => this.after("call", code`new V(${inner()})`),
      () => this.after("call", code`v\`\${${inner()}}\``),
      () => wrapped(this.chain(inner)),
      () => code`[${inner()}, ${inner()}]`,
      () => (where.isAsync ? wrapped(this.after("await", code`await v(${inner()})`)) : piece("y")),
      () => (where.isAsync ? wrapped(this.after("await", code`await o.p`)) : piece("x")),
      () => this.after("call", code`twice(${this.arrow(where)})`),
    ])();
  }

  expression(where) {
    const deeper = { ...where, depth: where.depth - 1 };
    const operand = () => this.operand(deeper);
    if (where.depth <= 0) return operand();
    return this.pick([
      () => this.operand(where),
      () => this.operand(where),
      () => code`${operand()} ${this.pick(["===", "!==", "+", "<", "=="])} ${operand()}`,
      () => this.logical(this.pick(["&&", "||", "??"]), operand(), operand),
      () => this.logical("||", this.logical("&&", operand(), operand), () => this.logical("&&", operand(), operand)),
      () => this.logical("&&", this.logical("&&", code`${operand()} === ${operand()}`, operand), operand),
      () =>
        code`${this.test(deeper, operand)} ? ${this.before("true", this.expression(deeper))} : ${this.before("false", this.expression(deeper))}`,
      () => code`${this.pick(["x", "y", "o.p", "late"])} = ${this.expression(deeper)}`,
      () => this.logicalAssignment(this.pick(["&&", "||", "??"]), this.pick(["x", "o.p", "late"]), operand()),
      () => wrapped(code`${operand()}, ${operand()}`),
    ])();
  }

  /** The twin counts each `?.` in a getter of `o`, which runs only if the chain got that far. */
  chain(argument) {
    const link = (name) => {
      if (!this.allArms) return piece(`${name}?.`);
      const [continued, cut] = [this.ids++, this.ids++];
      const sign = this.point("chain-continued", piece("?."), undefined, continued);
      return code`${either(name, `${name}_${continued}_${cut}`)}${this.point("chain-cut", sign, undefined, cut)}`;
    };
    const rest = this.pick([
      () => code`${link("maybe")}self().m`,
      () => code`${link("maybe")}${link("maybe")}m`,
      () => code`${link("perhaps")}().${link("maybe")}m`,
      () => code`${link("maybe")}${link("perhaps")}(${argument()}).${link("perhaps")}`,
    ])();
    return this.after("call", code`o.${rest}(${argument()})`);
  }

  /** The condition of an `if`, `?:` or loop. */
  test(where, other) {
    const operand = () => this.operand({ ...where, depth: where.depth - 1 });
    if (!this.allArms) return other();
    // In arguments or beside `===`, no operator is a part of the condition itself.
    const leaf = this.pick([
      () => code`${operand()} === ${operand()}`,
      () => this.after("call", code`v(${operand()})`),
    ]);
    const last =
      (make = leaf) =>
      () =>
        this.lastOperand(make());
    return this.pick([
      leaf,
      () => this.logical("&&", leaf(), last()),
      () =>
        this.logical(
          "||",
          this.logical("||", leaf(), leaf),
          last(() => piece("!x")),
        ),
      () => this.logical("||", this.logical("&&", leaf(), last()), () => this.logical("&&", leaf(), last())),
      () =>
        code`!${wrapped(
          this.logical(
            "&&",
            leaf(),
            last(() => piece("o.p")),
          ),
        )}`,
    ])();
  }

  lastOperand(part) {
    if (!this.allArms) return part;
    const [yes, no] = [this.ids++, this.ids++];
    const isTrue = this.point("operand-true", part, undefined, yes);
    return this.point("operand-false", isTrue, () => `truth(${part.twin}, ${yes}, ${no})`, no);
  }

  logical(operator, left, makeRight) {
    const skipped = this.ids++;
    const sign = this.point("right-skipped", piece(operator), undefined, skipped);
    return code`${only(`skips("${operator}", ${skipped}, `)}${left}${only(")")} ${sign} ${this.before("right-ran", makeRight())}`;
  }

  logicalAssignment(operator, target, right) {
    const skipped = this.ids++;
    const sign = this.point("right-skipped", either(`${operator}=`, operator), undefined, skipped);
    const left = either(target, `skips("${operator}", ${skipped}, ${target})`);
    return code`${left} ${sign} ${only(`(${target} = `)}${this.before("right-ran", right)}${only(")")}`;
  }

  arrow(where) {
    const inside = { depth: where.depth - 1 };
    const id = this.ids++;
    const fallback = this.before("default-value", this.operand(inside));
    const body = this.pick([
      () => code`${only(`(hit(${id}), `)}${this.before("statement", this.expression(inside))}${only(")")}`,
      () => code`{ ${only(`hit(${id});`)}${this.statements(inside)} }`,
    ])();
    return this.point("function", code`(b = ${fallback}) => ${body}`, undefined, id);
  }

  statements(where) {
    return list(Array.from({ length: this.pick([1, 2, 3, 0, 2]) }, () => this.statement(where, true)));
  }

  block = (where) => code`{\n${this.statements(where)}}`;
  body = (where) => this.pick([() => this.block(where), () => this.statement(where, false)])();

  statement(where, inList) {
    const deeper = { ...where, depth: where.depth - 1 };
    const expression = () => this.expression({ ...where, depth: Math.min(where.depth, 3) });
    const simple = [
      // With no semicolons, a statement must not begin with a bracket.
      () => {
        const value = expression();
        return this.simple(/^[([]/.test(value.text) ? code`y = ${value}` : value);
      },
      () => this.simple(this.after("call", code`v(${expression()})`)),
      () => this.simple(code`x = ${this.after("call", code`v(${expression()})`)}`),
      () => this.simple(code`${this.pick(["return", "return", "throw"])} ${expression()}`),
      () =>
        this.simple(
          piece(
            this.pick([
              where.inLoop ? "continue" : "y",
              where.canBreak ? "break" : "x",
              where.label ? `break ${where.label}` : "a",
            ]),
          ),
        ),
      () => {
        const name = `d${this.ids++}`;
        const target = this.pick([name, name, `{ p: ${name} }`]);
        const value = () => this.before("statement", expression());
        const second = this.pick([() => "", () => "", () => code`, ${name}b = ${value()}`]);
        return code`${inList ? "const" : "var"} ${target} = ${value()}${second()}${either(this.semicolon, ";")}`;
      },
    ];
    if (where.depth <= 0) return this.pick(simple)();
    const inLoop = { ...deeper, inLoop: true, canBreak: true };
    const more = () => this.after("call", piece("more()"));
    const again = () => (this.allArms ? this.lastOperand(piece("o.p")) : this.operand(deeper));
    const compound = [
      () => this.ifStatement(this.test(deeper, expression), deeper),
      () => this.ifStatement(this.test(deeper, expression), deeper),
      () => code`while (${this.logical("&&", more(), again)}) ${this.block(inLoop)}`,
      () => code`do ${this.body(inLoop)}\nwhile (${more()});`,
      () =>
        code`for (let i = ${this.before("statement", expression())}; ${more()}; ${expression()}) ${this.block(inLoop)}`,
      () =>
        code`for (const { p = ${this.before("default-value", this.operand(deeper))} } of [o, o]) ${this.block(inLoop)}`,
      () => this.switchStatement(expression(), { ...deeper, canBreak: true }),
      () => this.tryStatement(deeper),
      () => this.tryStatement(deeper),
      () => {
        const label = `l${this.ids++}`;
        return code`${label}: ${this.block({ ...deeper, label })}`;
      },
    ];
    return this.pick([...simple, ...compound.map((make) => () => this.counted("statement", make()))])();
  }

  ifStatement(test, where) {
    if (this.pick([true, false])) {
      const id = this.ids++;
      const keyword = this.point("missing-else", piece("if"), undefined, id);
      return code`${keyword} (${test}) ${this.counted("true", this.body(where))}${only(` else hit(${id});`)}`;
    }
    // A first arm without braces could take the `else` for its own.
    const first = this.pick([() => this.block(where), () => this.statement({ ...where, depth: 0 }, false)])();
    return code`if (${test}) ${this.counted("true", first)}\nelse ${this.counted("false", this.body(where))}`;
  }

  switchStatement(value, where) {
    const labels = this.pick([
      ["case 0", "case 1", "default"],
      ["case 1", "default", "case null"],
      ["case x", "case 0"],
    ]);
    const matched = `m${this.ids++}`;
    const arms = labels.map((label) => {
      const id = this.ids++;
      const body = Array.from({ length: this.pick([1, 0, 2]) }, () => code`\n${this.statement(where, true)}`);
      const arm = body.reduce(
        (all, each) => code`${all}${each}`,
        code`${label}:${only(`if (!${matched}) hit(${id}); ${matched} = true;`)}`,
      );
      return this.point(label === "default" ? "default" : "case", arm, undefined, id);
    });
    return code`${only(`let ${matched} = false; `)}switch (${value}) {\n${list(arms)}}`;
  }

  tryStatement(where) {
    const handler = () => {
      const id = this.ids++;
      return this.point("catch", code`catch {${only(`hit(${id});`)}\n${this.statements(where)}}`, undefined, id);
    };
    const finalizer = () => code`finally ${this.block(where)}`;
    return code`try ${this.block(where)} ${this.pick([handler, finalizer, () => code`${handler()} ${finalizer()}`])()}`;
  }

  program(isAsync) {
    const id = this.ids++;
    const where = { depth: 4, isAsync };
    // `late` is in its temporal dead zone for the first half.
    const body = code`${this.statements(where)}let late;\n${this.statements(where)}`;
    const main = code`${isAsync ? "async " : ""}function ${this.name}(a) { ${only(`hit(${id});`)}let x, y; /* <br/> */\n${body}}`;
    return this.point("function", main, undefined, id);
  }
}

/** `allArms` is for the settings that add arms. A capital `name` makes the function a component, counted as such. */
export const programs = (options) =>
  fc
    .tuple(
      fc.array(fc.noBias(fc.nat(720719)), { minLength: 40, maxLength: 400, size: "max" }),
      fc.constantFrom(";", ""),
      fc.boolean(),
    )
    .map(([choices, semicolon, isAsync]) => new Builder(choices, semicolon, options).program(isAsync));
