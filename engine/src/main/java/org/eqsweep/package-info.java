/** The engine as a library: {@link org.eqsweep.ArrayEqualizer} equalizes an array, with no Spark and no JVM flags. */
package org.eqsweep;
