@"%~dp0..\lib\runtime\bin\java.exe" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms48m %REHEARSE_JAVA_OPTIONS% -cp "%~dp0..\lib\app\*" dev.rehearse.cli.Main %*
