@echo off
rem Runs dtac. DTAC_JAVA_OPTS adds options for the JVM; JAVA_HOME chooses it.
setlocal
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
set "libexec=%~dp0..\libexec"

"%java%" -fullversion >nul 2>&1 || goto no_java
rem The answer is of the form: openjdk full version "17.0.15+6"
set "version="
for /f "tokens=4" %%v in ('call "%java%" -fullversion 2^>^&1') do set "version=%%~v"
for /f "delims=.+-" %%m in ("%version%") do if %%m LSS 17 goto old_java

rem The JVM refuses two collectors, so ours gives way to the user's, and to a file that may name one.
set "collector=-XX:+UseSerialGC"
(set JAVA_TOOL_OPTIONS & set JDK_JAVA_OPTIONS & set _JAVA_OPTIONS & set DTAC_JAVA_OPTS) 2>nul | findstr "UseSerialGC UseParallelGC UseG1GC UseZGC UseShenandoahGC UseEpsilonGC AggressiveHeap XX:VMOptionsFile= XX:Flags= @" >nul && set "collector="

"%java%" "@%libexec%\jvm.options" %collector% %DTAC_JAVA_OPTS% -jar "%libexec%\dtac.jar" %*
exit /b %errorlevel%

:no_java
echo dtac: Java not found; install Java 17 or later, and put it on the PATH or set JAVA_HOME 1>&2
exit /b 3

:old_java
echo dtac: Java is version %version%; install Java 17 or later, and put it on the PATH or set JAVA_HOME 1>&2
exit /b 3
