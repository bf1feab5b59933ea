/** Translates what Doc Detective's formats, v3 and v2, have beyond the native one. Native steps come through unchanged. */
package dev.rehearse.compat.docdetective;
