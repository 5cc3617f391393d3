/** Numbers, names and literals as text: the same on every JDK and in every locale. Depends on nothing else. */
package org.eqsweep.internal.text;
