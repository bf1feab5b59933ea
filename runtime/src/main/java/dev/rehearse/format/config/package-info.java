/** Finds and reads the configuration files of the other tools whose tests Rehearse runs. */
package dev.rehearse.format.config;
