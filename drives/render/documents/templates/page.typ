// What all documents share: the page, the heading, the task and the tables.
#import "formulas.typ": prose

#let soft = luma(70)
#let rule = 0.4pt + luma(120)
#let small = 8.5pt

#let setup(data, numbered: true, landscape: false, body) = {
  set document(title: data.title, date: none)
  set page(
    "a4",
    flipped: landscape,
    margin: (left: 24mm, right: 16mm, top: 19mm, bottom: 22mm),
    numbering: if numbered { "1" },
  )
  set text(
    font: ("New Computer Modern", "New Computer Modern Math"),
    weight: 450,
    size: 10.5pt,
    lang: data.language.slice(0, 2),
    hyphenate: false,
  )
  set par(spacing: 0.95em)
  body
}

// A user's text may hold a word that is longer than the line.
#let breakable(words) = if words.contains(regex("\S{30}")) { words.clusters().map(box).join() } else {
  words
}

#let head(title, byline, note: "", ruled: true) = {
  align(center, text(17pt, weight: "bold", breakable(title)))
  if note != "" { align(center, text(fill: soft, breakable(note))) }
  v(2mm)
  let field((label, value)) = {
    text(fill: soft, label + ": ")
    if value == "" { box(width: 1fr, stroke: (bottom: rule)) } else { breakable(value) }
  }
  if byline.len() > 0 {
    grid(columns: (2.2fr, 1.3fr, 1fr).slice(0, byline.len()), column-gutter: 1.2em, ..byline.map(field))
  }
  if ruled { line(length: 100%, stroke: 0.7pt) }
}

#let part(title) = block(above: 1.6em, below: 0.9em, sticky: true, text(13pt, weight: "bold", title))
#let section(title) = block(above: 1.5em, below: 0.9em, sticky: true, text(weight: "bold", title))

#let task(data) = {
  part(data.task-title)
  for paragraph in data.statement { par(justify: true, prose(paragraph)) }
  let (svg, width, turned, caption) = data.figure
  let picture = image(bytes(svg), format: "svg", width: width * 1pt)
  block(width: 100%, above: 1.4em, breakable: false, align(center, {
    if turned { rotate(-90deg, reflow: true, box(width: width * 1pt, picture)) } else { picture }
    text(9pt, fill: soft, caption)
  }))
}

#let ruled-table(headings, rows, ..style) = table(
  stroke: none,
  inset: (x: 0.45em, y: 0.5em),
  ..style,
  table.header(
    table.hline(stroke: 0.7pt),
    ..headings.map(((name, unit)) => {
      prose(name)
      if unit != "" { linebreak() + text(0.9em, fill: soft, unit) }
    }),
    table.hline(stroke: rule),
  ),
  ..rows.flatten(),
  table.hline(stroke: 0.7pt),
)
