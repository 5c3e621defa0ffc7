// Formulas and running text, from the lists that pdf.py makes.

// Only a symbol, unlike a string, is slanted and spaced as mathematics.
#let glyph(character) = $#symbol(character)$.body

#let sign(letter, subscript, primes) = {
  let letters = letter.clusters()
  let base = if letters.len() > 1 and letter.len() == letters.len() { letter } else {
    letters.map(glyph).join()
  }
  if subscript == "" and primes == 0 { return base }
  math.attach(
    base,
    br: if subscript != "" { math.upright(subscript) },
    tr: if primes > 0 { math.primes(primes) },
  )
}

#let formula(node) = {
  if type(node) == str { return text(node) }
  let shape = node.first()
  if shape == "sign" { sign(..node.slice(1)) }
  else if shape == "operator" { glyph(if node.at(1) == "·" { "⋅" } else { node.at(1) }) }
  else if shape == "row" { node.slice(1).map(formula).join() }
  else if shape == "word" { math.upright(node.at(1)) }
  else if shape == "fraction" { math.frac(formula(node.at(1)), formula(node.at(2))) }
  else if shape == "raised" { math.attach(formula(node.at(1)), tr: formula(node.at(2))) }
  else if shape == "fenced" { math.lr(glyph(node.at(2)) + formula(node.at(1)) + glyph(node.at(3))) }
  else { math.root(if node.at(2) != 2 { text(str(node.at(2))) }, formula(node.at(1))) }
}

#let prose(spans) = for span in spans {
  if type(span) == str { span } else { math.equation(formula(span)) }
}
