package io.beltmix.streams.flow;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells the null checker that a method sets fields before any other is called, as a processor's {@code init} does. */
@Target(ElementType.METHOD)
public @interface Initializer {}
