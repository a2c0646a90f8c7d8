@echo off
rem Runs Ramify from an unpacked archive, or from a clone, which it builds on first use.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
set "JAR=%~dp0..\ramify.jar"
if not exist "%~dp0..\pom.xml" goto run
set "JAR=%~dp0..\target\ramify.jar"
if exist "%JAR%" goto run
call mvn -B -q -f "%~dp0..\pom.xml" package -Dmaven.test.skip=true -Dassembly.skipAssembly=true 1>&2
if errorlevel 1 exit /b 1
:run
"%JAVA%" -XX:MaxRAMPercentage=50 -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% %RAMIFY_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
