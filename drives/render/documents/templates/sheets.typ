// A sheet for each student: the task, the tables that it refers to, and room for each answer.
#import "formulas.typ": prose
#import "page.typ": *

#let data = json("data.json")
#show: setup.with(data, numbered: false)

#let answers(blanks) = if blanks.len() > 0 {
  part(data.answers)
  grid(
    columns: (auto, 38mm, auto, 1fr),
    column-gutter: (0.4em, 0.4em, 2em),
    rows: 8mm,
    align: (right + bottom, bottom, bottom, bottom),
    ..blanks.map(((sign, unit, caption)) => (
      prose(sign) + if type(sign.first()) == str { ":" } else { " =" },
      line(length: 100%, stroke: rule),
      unit,
      text(9pt, fill: soft, caption),
    )).flatten(),
  )
}

#let plain-table(data, ..style) = block(breakable: false, above: 1.4em, {
  block(below: 0.6em, text(weight: "bold", data.title))
  table(
    stroke: rule,
    align: (x, y) => horizon + if x == 0 { left } else { center },
    ..style,
    table.header(..data.headings),
    ..data.rows.flatten(),
  )
})

#for sheet in data.sheets {
  pagebreak(weak: true)
  head(sheet.title, sheet.byline, note: sheet.note)
  task(sheet)
  for extract in sheet.extracts {
    set text(9pt)
    plain-table(extract, columns: extract.headings.len(), inset: (x: 0.7em, y: 0.45em))
  }
  answers(sheet.blanks)
  if sheet.table != none {
    let boxes = (24mm,) * (sheet.table.headings.len() - 1)
    plain-table(sheet.table, columns: (1fr, ..boxes), inset: (x: 0.5em, y: 0.8em))
  }
}
