@echo off
rem Runs Beltmix from the unpacked archive.
setlocal DisableDelayedExpansion

if not defined JAVA_HOME goto search
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto run

:search
set "JAVA=java.exe"
where java.exe >nul 2>nul && goto run
echo beltmix: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:run
"%JAVA%" %JAVA_OPTS% -jar "%~dp0..\beltmix.jar" %*
exit /b %ERRORLEVEL%
