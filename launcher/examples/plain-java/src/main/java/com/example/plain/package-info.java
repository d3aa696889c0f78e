/** An example of embedding. */
@NullMarked
package com.example.plain;

import org.jspecify.annotations.NullMarked;
