package io.gaugeway.notices;

import java.util.Set;

/** A library that is shipped, with the jars that hold all or some of it. */
record Shipped(Library library, Terms terms, Set<String> places) {}
