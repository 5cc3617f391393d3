/** From a sweep file to its rows: text, document, overrides, axes, cells. Every refusal names a file and line. */
package org.eqsweep.jobs.internal.sweep;
