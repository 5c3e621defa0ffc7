// Formulas and running text, from the lists that typst_data.py makes.
// `face` sets the letter of a symbol.
// What stays on one line is set as text, which takes a fraction of the time of an equation.

#let mathematical = text.with(font: "New Computer Modern Math")

// An italic f leans into its prime.
#let overhang(letter) = if letter.normalize(form: "nfkc") == "f" { 0.12em } else { 0em }

#let sign(letter, subscript, primes, face: mathematical) = {
  face(letter)
  if primes > 0 {
    let gap = 0.14em + overhang(letter)
    h(gap) + "′" * primes
    if subscript != "" { h(-gap - 0.28em * primes) } // back under the primes
  }
  if subscript != "" { sub(typographic: false, size: 0.72em, baseline: 0.22em, subscript) }
}

#let prose(spans, face: mathematical) = for span in spans {
  if type(span) == str { span } else { sign(..span.slice(1), face: face) }
}

#let inside(items, face: text) = for item in items {
  let inside = inside.with(face: face)
  if type(item) == str { text(item); continue }
  let (shape, first, second, ..rest) = item
  if shape == "sign" {
    math.attach(
      face(first),
      br: if second != "" { text(second) },
      tr: if rest.first() > 0 { h(overhang(first)) + math.primes(rest.first()) },
    )
  } else if shape == "fraction" { math.frac(inside(first), inside(second)) }
  else if shape == "raised" { math.attach(inside(first), tr: inside(second)) }
  else if shape == "root" { math.root(if second != 2 { text(str(second)) }, inside(first)) }
  else { math.lr($#symbol(second)$.body + inside(first) + $#symbol(rest.first())$.body) }
}

#let formula(items, face: mathematical) = for item in items {
  if type(item) == str { item }
  else if item.first() == "sign" { sign(..item.slice(1), face: face) }
  else { math.equation(math.display(inside((item,), face: face))) }
}
