package io.gaugeway.junit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/** Hands a test's {@code Pack} parameter a new pack, which is closed after the test. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
@ExtendWith(VirtualPackResolver.class)
public @interface VirtualPack {
  /** Returns the pack file's path. */
  String value();

  /** Returns changes to it, each as {@code key=value}. */
  String[] set() default {};
}
