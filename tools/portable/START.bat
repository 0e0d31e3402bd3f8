@echo off
if not exist "%~dp0python\python.exe" goto unopened
title tnareport
call :workfolder
"%~dp0python\python.exe" -I -m tnareport serve %*
if errorlevel 1 pause
exit /b
