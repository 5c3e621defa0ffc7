// A chapter of a course project, with or without its frame. report/pdf.py makes the data.
#import "formulas.typ"

#let data = json("data.json")
#let indent = data.indent * 1pt
#let thick = 1.2pt
#let thin = 0.4pt

// Symbols come as mathematical italics. Here they are set in the text's own italic.
#let face(letter) = {
  let plain = letter.normalize(form: "nfkc")
  text(style: if plain == letter { "normal" } else { "italic" }, plain)
}
#let prose = formulas.prose.with(face: face)
#let formula = formulas.formula.with(face: face)

#let title-block(cells) = for cell in cells {
  let side(name) = if name in cell.thin { thin } else { thick }
  place(dx: cell.left * 1mm, dy: cell.top * 1mm, rect(
    width: cell.width * 1mm,
    height: cell.height * 1mm,
    inset: (x: if cell.centred { 0mm } else { 0.5mm }, y: 0mm),
    stroke: (x: thick, top: side("top"), bottom: side("bottom")),
    align(horizon + if cell.centred { center } else { left }, text(cell.size * 1pt, {
      if cell.counter == "page" { str(here().page()) }
      else if cell.counter == "pages" { str(counter(page).final().first()) }
      else { cell.text }
    })),
  ))
}

#let frame(frame) = context {
  set par(leading: 0.1em, justify: false, first-line-indent: 0pt)
  let (height, cells) = if here().page() == 1 { frame.first } else { frame.later }
  let inner = (210mm - (frame.left + frame.edge) * 1mm, 297mm - 2 * frame.edge * 1mm)
  place(top + left, dx: frame.left * 1mm, dy: frame.edge * 1mm, {
    rect(width: inner.first(), height: inner.last(), stroke: thick)
  })
  place(top + left, dx: frame.left * 1mm, dy: 297mm - (frame.edge + height) * 1mm, {
    box(width: inner.first(), height: height * 1mm, title-block(cells))
  })
}

#set document(title: data.title, date: none)
#set page(
  "a4",
  margin: data.margins.pairs().map(((side, width)) => (side, width * 1pt)).to-dict(),
  numbering: if data.frame == none { "1" },
  background: if data.frame != none { frame(data.frame) },
)
// A line is one em high, so this leading is a word processor's spacing of 1.5.
#set text(
  font: ("Tinos", "New Computer Modern Math"),
  size: data.size * 1pt,
  lang: data.language.slice(0, 2),
  hyphenate: false,
  top-edge: 0.78em,
  bottom-edge: -0.22em,
  overhang: false,
)
#let leading = 0.725em
#set par(leading: leading, spacing: leading, justify: true)
#set block(spacing: leading)
#show math.equation: set text(
  font: ((name: "Tinos", covers: regex("[^()\[\]|√′]")), "New Computer Modern Math"),
  weight: "regular",
  top-edge: "bounds",
  bottom-edge: "bounds",
)
#show heading: it => block(above: 1.7em, below: 1.2em, sticky: true, width: 100%, {
  set text(data.size * 1pt, weight: "bold")
  set par(justify: false)
  it.body
})
#show heading: set text(data.size * 1pt)

#let numbered-formula(rows, number) = block(above: 1em, below: 1em, breakable: rows.len() > 8, {
  set par(justify: false, leading: 0.8em)
  grid(
    columns: (1fr, data.number-width * 1pt),
    align: (center + horizon, right + horizon),
    row-gutter: 0.8em,
    ..rows.enumerate(start: 1).map(((place, row)) => (
      formula(row), if place == rows.len() { number },
    )).flatten(),
  )
})

#let legend(opening, entries) = grid(
  columns: (auto, 1fr),
  column-gutter: 0.4em,
  row-gutter: leading,
  ..entries.enumerate().map(((place, entry)) => (if place == 0 { opening }, prose(entry))).flatten(),
)

#let captioned-table(item) = block(above: 1.2em, below: 1.4em, breakable: item.long, {
  set par(justify: false, leading: 0.2em)
  block(sticky: true, below: 0.6em, item.caption)
  set text(item.size * 1pt)
  table(
    columns: item.widths.map(width => width * 1pt),
    stroke: 0.5pt,
    inset: (x: data.padding * 1pt, y: 5.5pt),
    align: (column, row) => horizon + if row > 0 and column in item.worded { left } else { center },
    table.header(..item.headings.map(prose)),
    ..item.cells.map(prose),
  )
})

#let picture(item) = block(width: 100%, above: 1em, below: 1.4em, breakable: false, align(center, {
  set par(justify: false, leading: 0.2em)
  let drawing = box(width: item.width * 1pt, image(bytes(item.svg), format: "svg", width: 100%))
  block(if item.turned { rotate(-90deg, reflow: true, drawing) } else { drawing })
  item.caption
}))

// The first sheet's title block is the taller one.
#if data.frame != none {
  let extra = (data.frame.first.height - data.frame.later.height) * 1mm
  place(bottom, float: true, clearance: 0pt, block(height: extra))
}
#if data.byline != "" { align(right, par(justify: false, leading: 0.3em, text(12pt, data.byline))) }

#for item in data.items {
  if item.sort == "chapter" { heading(level: 1, h(indent) + item.text) }
  else if item.sort == "section" { heading(level: 2, h(indent) + item.text) }
  else if item.sort == "unnumbered" { heading(level: 1, align(center, item.text)) }
  else if item.sort == "paragraph" {
    block(width: 100%, sticky: item.leads, par(h(indent) + prose(item.prose)))
  } else if item.sort == "formula" {
    block(sticky: item.leads, above: 1em, below: 1em, numbered-formula(item.rows, item.number))
  } else if item.sort == "legend" { legend(item.opening, item.entries) }
  else if item.sort == "table" { captioned-table(item) }
  else { picture(item) }
}
