<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="Rehearse" time="2.053" tests="1" failures="1" errors="0" skipped="0">
<testsuite name="sign-in.md" time="1.953" tests="1" failures="1" errors="0" skipped="0">
<testcase name="sign-in" time="1.953" classname="sign-in.md" file="sign-in.md" line="4"><failure message="sign-in.md:14: images/sign-in-lend.png has changed. “Lend a book” is now “Lend a title”. 472 pixels changed (0.33%). If that is right, accept it in the studio or with “rehearse approve”.">sign-in.md:14: images/sign-in-lend.png has changed. “Lend a book” is now “Lend a title”. 472 pixels changed (0.33%). If that is right, accept it in the studio or with “rehearse approve”.</failure></testcase></testsuite></testsuites>
