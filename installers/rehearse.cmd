@setlocal
@set "tuning=-XX:TieredStopAtLevel=1 -Xms48m"
@if "%~1"=="diff" set "tuning=-XX:NewSize=400m"
@"%~dp0..\lib\runtime\bin\java.exe" %tuning% -XX:+UseSerialGC %REHEARSE_JAVA_OPTIONS% -cp "%~dp0..\lib\app\*" dev.rehearse.cli.Main %*
