/** The {@code custom} step and custom selector prefixes, served by action hosts and by jars. */
package dev.rehearse.steps.custom;
