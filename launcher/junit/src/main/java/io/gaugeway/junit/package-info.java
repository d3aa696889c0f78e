/** Virtual packs in JUnit Jupiter tests. */
@NullMarked
package io.gaugeway.junit;

import org.jspecify.annotations.NullMarked;
