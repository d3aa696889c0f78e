/** The bus of a battery that another process serves on a socket, as a pack's transport. */
@NullMarked
package io.gaugeway.transport.remote;

import org.jspecify.annotations.NullMarked;
