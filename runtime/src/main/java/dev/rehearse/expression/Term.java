package dev.rehearse.expression;

import dev.rehearse.data.Value;

/** A parsed part of an expression. */
interface Term {
    Value in(Scope scope);
}
