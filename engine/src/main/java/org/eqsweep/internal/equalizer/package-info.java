/** What the built-in equalizers share, and what some of them offer beyond the public interface. A folder a family. */
package org.eqsweep.internal.equalizer;
