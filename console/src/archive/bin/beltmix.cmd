@echo off
rem Runs Beltmix from the unpacked archive.
setlocal DisableDelayedExpansion

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto run
where java.exe >nul 2>nul
if errorlevel 1 goto missing
set "JAVA=java.exe"

:run
"%JAVA%" %JAVA_OPTS% -jar "%~dp0..\beltmix.jar" %*
exit /b %ERRORLEVEL%

:missing
echo beltmix: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1
