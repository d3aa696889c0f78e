/** A driver for the AX4, a made-up front end for up to four cells, and a simulation of the chip. */
@NullMarked
package com.example.ax4;

import org.jspecify.annotations.NullMarked;
