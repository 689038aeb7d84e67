// Defines the symbols that statements name.
#ifndef FRONT_PARSE_LABEL_H
#define FRONT_PARSE_LABEL_H

#include "front/parse/command.h"

// Defines the label, if there is one, as the current address, and takes it off the command.
Symbol *label_define(Command *command);

// Defines a symbol from a name as it is written where a label stands.
Symbol *label_define_symbol(Parser *parser, Name *name, Span span, SymbolKind kind,
                            const Expr *value);

// Keeps the uses of a name from being errors too, when its definition may have been lost to one.
void label_excuse(Resolver *resolver, Name *name);

#endif
