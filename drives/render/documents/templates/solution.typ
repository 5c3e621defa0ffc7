// The task and its worked solution.
#import "formulas.typ": formula, prose
#import "page.typ": *

#let data = json(bytes(sys.inputs.data))
#show: setup.with(data)

#let displayed(body) = math.equation(math.display(body))

#let equation((left, rows, reason), indent, room) = {
  let lines = rows.map(formula)
  if left != none {
    // The left side is right-aligned in its column, on the first row's baseline.
    let first = box(width: indent, h(1fr) + displayed(formula(left)))
    lines = (first + h(0.28em) + displayed(lines.first()), ..lines.slice(1).map(row => h(indent + 0.28em) + displayed(row)))
  } else { lines = lines.map(displayed) }
  (lines.join(linebreak()), text(small, fill: soft, prose(reason)))
}

#let worked(number, block) = {
  section(str(number) + ".  " + block.title)
  for remark in block.remarks { par(prose(remark)) }
  let indent = block.left * 10.5pt
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0.5em)
  grid(
    columns: (indent + block.room * 10.5pt + 2mm, 1fr),
    row-gutter: 0.85em,
    align: horizon,
    ..block.lines.map(line => equation(line, indent, block.room).map(
      cell => grid.cell(breakable: line.at(1).len() > 6, cell))).flatten(),
  )
}

#let listed(listing, columns) = if listing.entries.len() > 0 {
  grid(
    columns: (24mm, ..(1fr,) * columns),
    row-gutter: 0.8em,
    ..listing.entries.chunks(columns).enumerate().map(((place, row)) => (
      if place == 0 { text(weight: "bold", listing.title) },
      ..row.map(entry => prose(entry.first())),
    )).flatten(),
  )
}

#let captioned(listing, ..style) = if listing.entries.len() > 0 {
  block(width: 100%, above: 1.8em, inset: 1em, breakable: listing.entries.len() > 20, ..style, {
    text(weight: "bold", listing.title)
    for remark in listing.remarks { par(prose(remark)) }
    grid(
      columns: 2,
      column-gutter: 2em,
      row-gutter: 0.85em,
      align: bottom,
      ..listing.entries.map(((entry, caption)) => (prose(entry), text(9pt, fill: soft, caption))).flatten(),
    )
  })
}

#head(data.title, data.byline)
#task(data)

#if data.working != none {
  let work = data.working
  part(work.title)
  if work.errors.sentences.len() > 0 {
    block(width: 100%, inset: 1em, stroke: 1.2pt, {
      text(weight: "bold", work.errors.title)
      for sentence in work.errors.sentences { par(prose(sentence)) }
    })
  }
  listed(work.given, work.columns)
  listed(work.wanted, work.columns)
  for (place, block) in work.sections.enumerate() { worked(place + 1, block) }
  if work.table != none {
    let (title, headings, rows, note, size, widths) = work.table
    section(str(work.sections.len() + 1) + ".  " + title)
    block(breakable: rows.len() > 16, {
      set text(size * 1pt)
      ruled-table(
        headings,
        rows,
        columns: widths.map(width => width * 1pt),
        align: (left, left, ..(right,) * (widths.len() - 2)),
      )
      if note != "" { text(small, fill: soft, note) }
    })
  }
  captioned(work.answer, stroke: 0.7pt)
  captioned(work.missing, stroke: (thickness: 0.7pt, dash: "dashed"))
  if work.notes.sentences.len() > 0 {
    set text(9pt)
    section(work.notes.title)
    for sentence in work.notes.sentences { par(spacing: 0.7em, prose(sentence)) }
  }
}
