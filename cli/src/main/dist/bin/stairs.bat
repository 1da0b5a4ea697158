@echo off
rem Runs Collatz Stairs. JAVA_HOME picks the Java, and STAIRS_JAVA_OPTS adds to its options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "MEMORY="
if "%~1"=="count" set "MEMORY=-Xmn64m -XX:MaxRAMPercentage=75"
"%JAVA%" %MEMORY% -XX:+UseParallelGC -XX:+ExitOnOutOfMemoryError --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -Djdk.console=java.base %STAIRS_JAVA_OPTS% -jar "%~dp0..\lib\stairs.jar" %*
exit /b %ERRORLEVEL%
