/** Finds the registered types, built-in and third-party alike, and pairs one with its settings. */
package org.eqsweep.internal.catalog;
