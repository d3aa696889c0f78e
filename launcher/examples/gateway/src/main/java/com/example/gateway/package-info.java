/** An example of a gateway's own bundle. */
@NullMarked
package com.example.gateway;

import org.jspecify.annotations.NullMarked;
