// A picture alone, on a page of its own size.
#let data = json("data.json")
#set page(width: auto, height: auto, margin: 0pt)
#let picture = image(bytes(data.svg), format: "svg", width: data.width * 1pt)
#if data.turned { rotate(-90deg, reflow: true, picture) } else { picture }
