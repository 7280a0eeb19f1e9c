// The expression language. From loosest to tightest: + and −; *, / and juxtaposition; signs; powers; factorials.
// The nodes are those of syntax.ts.

{{
const binary = (operator, left, right) => ({ kind: 'binary', operator, left, right });
const chain = (first, rest) => rest.reduce((left, [operator, right]) => binary(operator, left, right), first);
}}

List = _ @Sum|1.., "," _|

Sum = first:Product rest:(@(Plus / Minus) @Product)* { return chain(first, rest); }

Product = first:Signed rest:(Times Signed / Over Divisor / Juxtaposed Power)* { return chain(first, rest); }

// Some read 1/2x as x/2 and some as 1/(2x), so it is refused.
Divisor = @Signed (&("(" / Identifier) {
  error(`the product without * at column ${offset() + 1} may or may not be part of the divisor; add * or parentheses`);
})?

Juxtaposed = !(Digit / ".") { return '*'; }

Signed = Minus operand:Signed { return { kind: 'negate', operand }; } / Plus @Signed / Power

Power = base:Factorial exponent:(Raise @Signed)? { return exponent ? binary('^', base, exponent) : base; }

Factorial = operand:Atom mark:("!" _)? {
  return mark ? { kind: 'call', name: 'factorial', args: [operand], at: offset() } : operand;
}

Atom = Number / Name / "(" _ @Sum ")" _

// After a variable or a constant, "(" starts a new factor: x(x + 1)^2 is x·(x + 1)².
Name
  = name:Identifier !{ return options.isValue(name); } "(" _ args:Sum|1.., "," _| ")" _ {
    return { kind: 'call', name, args, at: offset() };
  }
  / name:Identifier (&{ return options.isValue(name); } / !"(") { return { kind: 'name', name, at: offset() }; }

Identifier "a name" = @$([a-zA-Z_α-ωΑ-Ω] [a-zA-Z_0-9]* "'"* / "∞") _

Number "a number" = digits:$((Digit+ ("." Digit*)? / "." Digit+) ([eE] [+-]? Digit+)?) _ {
  return { kind: 'number', value: Number(digits) };
}

Digit = [0-9]
Plus = "+" _ { return '+'; }
Minus = [-−] _ { return '-'; }
Times = ("*" !"*" / [×·]) _ { return '*'; }
Over = "/" _ { return '/'; }
Raise = ("^" / "**") _
_ "space" = [ \t\r\n\u00a0]*
