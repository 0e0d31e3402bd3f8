@echo off
if not exist "%~dp0python\python.exe" goto unopened
title tnareport
set "PATH=%~dp0;%PATH%"
rem Results go to "output" here, or in the user's own folder if this one is read-only.
pushd "%~dp0"
set "probe=writable-%random%"
mkdir "%probe%" 2>nul
if not exist "%probe%" cd /d "%USERPROFILE%"
rmdir "%~dp0%probe%" 2>nul
"%~dp0python\python.exe" -m tnareport --help
cmd /k
exit /b
