// The script of the HTML listing: the card of an instruction, and the controls at the top.
#include "output/listing/html/html.h"

// Line by line, as C allows no single string of this length.
static const char *const SCRIPT[] = {
    "'use strict';",
    "const byId = id => document.getElementById(id);",
    "const all = selector => [...document.querySelectorAll(selector)];",
    "function offer(id, event, action) {",
    "  const control = byId(id);",
    "  if (control) {",
    "    control.hidden = false;",
    "    control.addEventListener(event, action);",
    "  }",
    "}",
    "function goTo(element) {",
    "  for (let outer = element.parentElement; outer; outer = outer.parentElement) {",
    "    outer.open = true;",
    "  }",
    "  location.hash = element.id;",
    "  element.scrollIntoView();",
    "}",
    "function stepper(findElements) {",
    "  let next = 0;",
    "  return event => {",
    "    event.preventDefault();",
    "    const elements = findElements();",
    "    if (elements.length) goTo(elements[next++ % elements.length]);",
    "  };",
    "}",
    "let card = null;",
    "addEventListener('pointerover', event => {",
    "  const row = event.target.closest('[data-card]');",
    "  if (card) card.hidden = true;",
    "  card = row && byId('c' + row.dataset.card);",
    "  if (card) card.hidden = false;",
    "});",
    "let folded = false;",
    "if (document.querySelector('.expansion')) {",
    "  offer('fold', 'click', event => {",
    "    folded = !folded;",
    "    all('.expansion').forEach(expansion => expansion.open = !folded);",
    "    event.target.textContent = folded ? 'Unfold expansions' : 'Fold expansions';",
    "  });",
    "}",
    "offer('verdict', 'click', stepper(() => all('#source pre')));",
    "offer('unreached', 'click', stepper(() => all('.cold[id]:not(.cold + .cold)')));",
    "const symbols = all('#symbols td:first-child a[href]');",
    "byId('find').addEventListener('focus', () => {",
    "  symbols.forEach(link => byId('names').append(new Option(link.textContent)));",
    "}, {once: true});",
    "offer('find', 'change', event => {",
    "  const name = event.target.value.trim();",
    "  const link = symbols.find(each => each.textContent === name) ?\?",
    "      symbols.find(each => each.textContent.toLowerCase().startsWith(name.toLowerCase()));",
    "  if (name && link) goTo(byId(link.hash.slice(1)));",
    "});",
};

void html_write_script(Buffer *out) {
    buffer_add_string(out, "<script>\n");
    for (size_t i = 0; i < COUNT_OF(SCRIPT); i++) {
        buffer_printf(out, "%s\n", SCRIPT[i]);
    }
    buffer_add_string(out, "</script>\n");
}
