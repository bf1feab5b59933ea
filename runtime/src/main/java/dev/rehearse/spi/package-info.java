/** What a jar implements to add actions and selector prefixes. Implementations are found by {@link java.util.ServiceLoader}. */
package dev.rehearse.spi;
