@echo off
rem Runs pegminer from an unpacked release. It needs Java 25, in JAVA_HOME or on the PATH.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" --source 25 --version >nul 2>&1
if errorlevel 1 (
  echo pegminer: no Java 25 found; install Eclipse Temurin 25, or set JAVA_HOME to it 1>&2
  exit /b 1
)

set "VECTORS="
for %%c in (mine bench pool doctor farm) do if "%~1"=="%%c" set "VECTORS=--add-modules=jdk.incubator.vector"
set "COLLECTOR=-XX:+UseSerialGC"
set | findstr /r /c:"JAVA.*OPT.*=.*+Use[A-Za-z1]*GC" >nul && set "COLLECTOR="

"%JAVA%" "@%~dp0scripts\jvm.options" %VECTORS% %COLLECTOR% "-Dpegminer.config=%~dp0config.toml" %JAVA_OPTS% -jar "%~dp0lib\pegminer.jar" %*
exit /b %errorlevel%
