package dev.rehearse.wording;

import java.util.List;

/**
 * The element that a step acted on.
 *
 * @param names whatever a reader could call it, the best first
 * @param link where it leads; empty unless it is a link
 */
public record UsedElement(List<String> names, String link) {}
