// The task and its worked solution.
#import "formulas.typ": formula, prose
#import "page.typ": *

#let data = json("data.json")
#show: setup.with(data)
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
#set par(leading: 0.62em)

// One paragraph a line: a grid would lay each cell out twice.
#let equation((left, rows, verdict, reason), indent) = {
  let rows = rows.map(formula)
  if verdict != "" { rows.last() += h(1em) + text(weight: "bold", verdict) }
  par(hanging-indent: indent, leading: 0.5em, spacing: 0.9em, {
    box(width: indent, if left != none { h(1fr) + formula(left) })
    rows.first()
    if reason.len() > 0 {
      h(1fr)
      box(width: 56mm, baseline: (at: horizon, shift: -0.25em), {
        set par(leading: 0.4em)
        text(small, fill: soft, prose(reason))
      })
    }
    for row in rows.slice(1) { linebreak() + row }
  })
}

#let exhibit(shown) = block(width: 100%, above: 1.4em, breakable: false, align(center, {
  let caption = text(9pt, fill: soft, shown.caption)
  if "svg" in shown {
    image(bytes(shown.svg), format: "svg", width: shown.width * 1pt)
    caption
  } else {
    caption
    set text(9.5pt)
    ruled-table(
      shown.headings,
      shown.rows.map(row => row.map(cell => [#prose(cell)])),
      columns: shown.headings.len(),
      align: (left, ..(right,) * (shown.headings.len() - 1)),
      inset: (x: 0.8em, y: 0.4em),
    )
  }
}))

#let worked(number, part, indent) = {
  section(str(number) + ".  " + part.title)
  for remark in part.remarks { par(prose(remark)) }
  for line in part.lines { equation(line, indent) }
  for shown in part.exhibits { exhibit(shown) }
}

#let listed(listing, columns) = if listing.entries.len() > 0 {
  let cell(entry) = box(width: 146mm / columns - 0.1pt, prose(entry.first()))
  par(hanging-indent: 24mm, leading: 0.8em, {
    box(width: 24mm, text(weight: "bold", listing.title))
    listing.entries.chunks(columns).map(row => row.map(cell).join()).join(linebreak())
  })
}

#let captioned(listing, ..style) = if listing.entries.len() > 0 {
  block(width: 100%, above: 1.8em, inset: 1em, breakable: listing.entries.len() > 20, ..style, {
    par(text(weight: "bold", listing.title))
    for remark in listing.remarks { par(prose(remark)) }
    let indent = listing.widest * 10.5pt + 7mm
    for (entry, caption) in listing.entries {
      par(hanging-indent: indent, box(width: indent, prose(entry)) + text(9pt, fill: soft, caption))
    }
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
  for (place, block) in work.sections.enumerate() { worked(place + 1, block, work.left * 10.5pt) }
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
  let written = work.sections.len() + int(work.table != none)
  for (place, block) in work.further.enumerate() { worked(written + place + 1, block, work.left * 10.5pt) }
  captioned(work.answer, stroke: 0.7pt)
  captioned(work.missing, stroke: (thickness: 0.7pt, dash: "dashed"))
  if work.notes.sentences.len() > 0 {
    set text(9pt)
    section(work.notes.title)
    for sentence in work.notes.sentences { par(spacing: 0.7em, prose(sentence)) }
  }
}
