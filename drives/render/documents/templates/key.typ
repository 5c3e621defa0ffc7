// The teacher's key: a row for each student.
#import "page.typ": *

#let data = json("data.json")
#show: setup.with(data, landscape: data.landscape)

#head(data.title, (), note: data.kind, ruled: false)
#set text(9pt)
#for (lead, headings, rows) in data.tables {
  ruled-table(
    headings,
    rows,
    columns: (1fr, ..(auto,) * (headings.len() - 1)),
    inset: (x: 0.65em, y: 0.45em),
    align: (x, y) => if x < lead { left } else { right },
    fill: (x, y) => if y > 0 and calc.even(y) { luma(243) },
  )
}
