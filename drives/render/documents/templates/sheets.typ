// A sheet for each student: the task, and a rule for each answer.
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

#for sheet in data.sheets {
  pagebreak(weak: true)
  head(sheet.title, sheet.byline, note: sheet.note)
  task(sheet)
  answers(sheet.blanks)
}
