/** Works out default sizes, delays and steps from a link, and how long an equalizer takes to converge on it. */
package org.eqsweep.internal.equalizer.design;
